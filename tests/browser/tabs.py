"""Browser tabs for the tests, each watched for script errors and requests to other hosts."""

from devtools.browser import LAPTOP, new_page

CLASSROOM = "classroom.test"
"""The browser takes this name to loopback, but trusts it no more than any computer's."""
OWN_ADDRESSES = ("http://127.0.0.1:", f"http://{CLASSROOM}:", "data:", "blob:", "file:")
EMULATED = {"viewport", "color_scheme", "reduced_motion"}
"""The options that can be changed in an open tab."""
# Not at once, since the app could store its scene again before the page has gone.
CLEAR_ON_LEAVING = "onpagehide = () => { sessionStorage.clear(); localStorage.clear(); }; null"


class Tabs:
    """Lends out tabs, and keeps one for the next test.

    A new tab spends seconds compiling Streamlit's and Plotly's scripts, which a used one still has.
    It gets a new document and empty storage, and so a new session on the server.
    """

    def __init__(self, browser):
        self.faults = []
        self._browser = browser
        self._kept = self._new_tab()
        # On loopback, compressing megabytes of script for every visit only costs time.
        self._kept.set_extra_http_headers({"Accept-Encoding": "identity"})
        self._lent = []

    def open(self, url, **options):
        reusable = self._kept not in self._lent and url.startswith("http")
        if reusable and options.keys() <= EMULATED:
            page = self._reset_kept_tab(**options)
        else:
            page = self._new_tab(**options)
        self._lent.append(page)
        page.goto(url)
        return page

    def take_back(self):
        """End all visits so far, and fail if anything went wrong in them."""
        lent, self._lent = self._lent, []
        for page in lent:
            self.faults.extend(page.get_by_test_id("stException").all_inner_texts())
            if page is self._kept:
                page.evaluate(CLEAR_ON_LEAVING)
                page.goto("about:blank")
            else:
                page.context.close()
        faults, self.faults = self.faults, []
        assert faults == [], faults

    def _new_tab(self, **options):
        page = new_page(self._browser, **options)
        page.on("pageerror", lambda error: self.faults.append(error))
        page.on("request", self._check_request)
        return page

    def _check_request(self, request):
        if not request.url.startswith(OWN_ADDRESSES):
            self.faults.append(f"request to {request.url}")

    def _reset_kept_tab(
        self, viewport=LAPTOP, color_scheme="light", reduced_motion="no-preference"
    ):
        page = self._kept
        page.set_viewport_size(viewport)
        page.emulate_media(color_scheme=color_scheme, reduced_motion=reduced_motion)
        page.mouse.up()
        page.mouse.move(0, 0)
        page.context.clear_cookies()
        return page
