"""Python in the browser has another NumPy and 32-bit indices, and must give the same runs."""

import base64
import json
from itertools import product

import pytest

from devtools.browser import new_page
from devtools.server import ROOT
from kmeans_core import GENERATORS, INITIALIZERS
from kmeans_ui.scene import Scene
from kmeans_ui.settings import Settings
from kmeans_ui.sharing import links
from kmeans_ui.site.recordings import describe_lessons
from kmeans_ui.site.worker import Site

SAVED = ROOT / "tests" / "released" / "scenes"
NAMES = {"session": "s", "revision": "r", "dataId": "d"}
START = """async () => {
    const { own, libraries, pythonBytes } = contents;
    const [ownFolder, librariesFolder] = [own, libraries].map((path) => new URL(path, home).href);
    const { Python } = await import(`${ownFolder}site/frontend/python.js`);
    const { unpack } = await import(`${ownFolder}stage/frontend/host/unpack.js`);
    const python = new Python();
    python.start({ own: ownFolder, libraries: librariesFolder, pythonBytes });
    const facts = ({ notice, payload: { scene, diagnosis } }) => ({
        notice,
        revision: scene.revision,
        diagnosis: diagnosis?.sentence,
        trueColors: scene.truth && [...scene.truth.colors],
        runs: [scene.fresh, scene.resumed, scene.partner?.run].map((run) => run && [
            [...run.firstLabels],
            run.frames.map((frame) => [frame.sentence, ...frame.switched, ...frame.switchedTo]),
            run.working?.markdown,
        ]),
    });
    window.askThere = async ([mode, request]) => facts(await python.ask(mode, request));
    window.readOurs = (text) => facts(unpack(Uint8Array.from(atob(text), (c) => c.charCodeAt(0))));
}"""


class Both:
    """Puts each request to the browser's Python and to this one, and compares their views."""

    def __init__(self, page):
        self._page, self._here = page, Site()
        self._revisions = ["", ""]
        self._n_edits = 0

    def ask(self, mode, make_request):
        ours, theirs = map(make_request, self._revisions)
        packed = self._here.answer(mode, json.dumps(ours), lambda: True)
        here = self._page.evaluate("readOurs", base64.b64encode(packed).decode())
        there = self._page.evaluate("askThere", [mode, theirs])
        self._revisions = [here.pop("revision"), there.pop("revision")]
        assert there == here
        return here

    def open(self, kind, text):
        return self.ask("playground", lambda _: {"kind": kind, "text": text})

    def diagnose(self, mode):
        return self.ask(mode, lambda name: {"kind": "ask", "revision": name, "resumed": False})

    def edit(self, mode, edit, step):
        self._n_edits += 1

        def request(revision):
            at = {"revision": revision, "step": step, "resumed": False}
            edits = [{"number": self._n_edits, "at": at, "edit": edit}]
            return {"kind": "deliver", "client": "c", "edits": edits}

        return self.ask(mode, request)


@pytest.fixture(scope="module")
def both(browser, site_files):
    (site_files.folder / "blank.html").write_text('<link rel="icon" href="data:,">')
    html = (site_files.folder / "my course" / "k" / "index.html").read_text()
    contents = html.partition('id="contents">')[2].partition("</script>")[0]
    page = new_page(browser)
    page.goto(f"{site_files.url}/blank.html")
    page.evaluate(f"() => {{ window.contents = {contents}; window.home = '{site_files.home}'; }}")
    page.evaluate(START)
    both = Both(page)
    both.ask("playground", lambda _: {"kind": "copy", "names": NAMES, "copy": ""})
    yield both
    page.context.close()


def test_every_generator_with_every_start(both):
    for seed, (source, init) in enumerate(
        product(sorted(GENERATORS.keys() - {"empty"}), INITIALIZERS)
    ):
        scene = Scene.of(Settings(source, 120, k=5, init=init, seed=seed, data_seed=seed))
        assert both.open("link", links.link_token(scene))["runs"][0]


def test_edits_a_diagnosis_and_a_repair(both):
    both.open("link", links.link_token(Scene.of(Settings(n_points=2000, n_groups=9, k=9))))
    assert "above the best found" in both.diagnose("playground")["diagnosis"]
    for edit in (
        {"kind": "repair", "target": 0},
        {"kind": "erase", "spots": [0, 0], "radii": [3, 3]},
        {"kind": "centers", "centers": [0, 0, 50, 50, 1, 1]},
        {"kind": "choose", "name": "scaling", "value": "robust"},
        {"kind": "clear"},
    ):
        assert both.edit("playground", edit, step=1000)["notice"] == ""


def test_all_that_a_release_saved(both):
    for path in sorted(SAVED.iterdir()):
        kind = "link" if path.suffix == ".link" else "file"
        notice = both.open(kind, path.read_text().strip())["notice"]
        has_table = kind == "file" and "file" in json.loads(path.read_text())
        assert "without its table" in notice if has_table else notice == "", path.name


def test_every_lesson_that_is_not_a_recording(both):
    for lesson in describe_lessons():
        for part in (part for part in lesson["parts"] if part["isLive"]):
            opening = {"names": NAMES, "lesson": lesson["address"], "part": part["address"]}
            both.ask("lesson", lambda _, opening=opening: {"kind": "lesson", **opening})
            if lesson["address"] == "starts":
                assert both.diagnose("lesson")["diagnosis"]
            assert both.edit("lesson", {"kind": "new-start"}, step=0)["notice"] == ""
