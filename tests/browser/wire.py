"""Hold back what a tab sends to Python, to force an order of events."""

HOLD = """() => {
    const send = WebSocket.prototype.send;
    window.wire = { held: [], free: () => (WebSocket.prototype.send = send) };
    WebSocket.prototype.send = function (bytes) {
        wire.socket = this;
        const copy = bytes.slice();
        wire.held.push(() => send.call(this, copy));
    };
}"""


class Wire:
    """From now on, the tab's messages wait here."""

    def __init__(self, page):
        self._page = page
        page.evaluate(HOLD)

    def wait_for(self, count):
        self._page.wait_for_function("(count) => wire.held.length >= count", arg=count)

    def send_first(self):
        """Let the oldest message go, and all that the tab sends from now on."""
        self._page.evaluate("() => { wire.free(); wire.held.shift()(); }")

    def send_and_drop_the_connection(self):
        """Python gets the messages, but the tab never sees an answer."""
        self.send_all("wire.socket.close();")

    def send_all(self, then=""):
        self._page.evaluate(f"wire.free(); for (const go of wire.held.splice(0)) go(); {then} null")
