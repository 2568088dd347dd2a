"""Hold back what a tab sends to Python, to force an order of events."""

HOLD = """() => {
    const send = WebSocket.prototype.send;
    window.wire = { held: [], free: () => (WebSocket.prototype.send = send) };
    WebSocket.prototype.send = function (bytes) {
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

    def send_all(self):
        self._page.evaluate("() => { wire.free(); for (const go of wire.held.splice(0)) go(); }")
