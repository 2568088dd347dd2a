"""A server that finds nothing compiled."""

import re

from playwright.sync_api import expect

from devtools.server import serve
from kmeans_ui.scene import Scene
from kmeans_ui.settings import Settings
from kmeans_ui.sharing import links

REASON = "This much data needs the fast engine"


def test_small_work_is_served_and_large_work_is_told_why_it_waits(visit, spare_port, tmp_path):
    token = links.link_token(Scene.of(Settings(n_points=2000)))
    never_warm = tmp_path / "app.py"
    never_warm.write_text(
        "from kmeans_ui.server import engine_loader\n"
        "from kmeans_ui.shell.app import run_app\n"
        "engine_loader.DELAY_SECONDS = 3600\n"
        "run_app()\n"
    )
    cache = tmp_path / "cache"
    with serve(never_warm, port=spare_port, cache=str(cache)) as server:
        visitor = visit(f"{server.url}/?scene={token}")
        page = visitor.page
        visitor.press("To the end")
        expect(page.get_by_test_id("stage-diagnosis")).to_contain_text("best found")
        for title, words in [
            ("Choose k", "clusters: k = 4"),
            ("Data", "4 separate groups"),
            ("Starts", re.compile("of 1,400 runs")),
            ("Compare", "Ours ran in plain NumPy"),
        ]:
            visitor.go_to(title)
            expect(page.get_by_text(words).first).to_be_visible()
        assert not cache.exists()

        visitor.go_to("Playground")
        visitor.enter("Points", 6000)
        visitor.press("To the end")
        expect(page.get_by_test_id("stage-diagnosis")).to_contain_text(REASON)
        page.get_by_role("link", name="Choose k").first.click()
        expect(page.get_by_test_id("stProgress")).to_contain_text(REASON)
        # The wait can be left.
        page.get_by_role("link", name="Playground").first.click()
        visitor.expect(points=6000)
        assert "Traceback" not in server.log.read_text()
