"""The static site, from a plain file server. Its Python takes seconds to start, so few tests do."""

import gzip
import re
import shutil
from urllib.parse import parse_qs, unquote, urlsplit

import numpy as np
import pytest
from playwright.sync_api import expect

from devtools.browser import Visitor
from kmeans_ui.cli import main
from kmeans_ui.lessons import LESSONS
from kmeans_ui.presentation.numbers import number
from kmeans_ui.scene import Scene
from kmeans_ui.scene.runs import compute_runs
from kmeans_ui.scene.typed.points import typed_scene
from kmeans_ui.settings import Settings
from kmeans_ui.sharing import files, links
from tests.browser.helpers import PHONE, answer_the_step, serious_faults
from tests.browser.tabs import Tabs

OPENING = Scene.of(Settings())


@pytest.fixture
def slow_line(site_files):
    """Python does not come until the test lets it."""
    site_files.python_may_come.clear()
    yield site_files
    site_files.python_may_come.set()
    site_files.refuses_python = False


@pytest.fixture(scope="module")
def running_site(browser, site_files):
    tabs = Tabs(browser)
    page = tabs.open(site_files.home, accept_downloads=True)
    page.wait_for_selector("body[data-python=ready]")
    yield Visitor(page)
    tabs.take_back()


@pytest.fixture
def site(running_site):
    """At the opening scene, with Python there."""
    running_site.page.keyboard.press("Escape")
    running_site.page.get_by_role("link", name="Playground").click()
    open_file(running_site, files.save_scene(OPENING))
    running_site.expect(points=300, step=0)
    return running_site


def open_file(site, content):
    site.press("Share or save")
    expect(site.page.locator("#share")).to_be_visible()
    given = {"name": "scene.json", "mimeType": "application/json", "buffer": content}
    site.page.get_by_label("Open a scene file").set_input_files(given)
    expect(site.page.locator("#share")).to_be_hidden()


def link_of(site):
    site.press("Share or save")
    expect(site.page.locator("#share")).to_be_visible()
    link = site.page.locator("#link").input_value()
    site.page.keyboard.press("Escape")
    return link


def scene_of(site):
    return links.open_token(parse_qs(urlsplit(link_of(site)).query)["scene"][0])


def enter(site, label, value):
    box = site.page.get_by_role("spinbutton", name=label).first
    box.fill(str(value))
    box.blur()


def end_of(scene):
    return number(compute_runs(scene).current[-1].inertia)


def test_it_steps_before_python_has_come_and_loses_nothing_meanwhile(visit, slow_line):
    slow_line.asked.clear()
    site = visit(slow_line.home, stage=False, accept_downloads=True)
    page = site.page
    site.press("To the end")
    expect(page.get_by_test_id("stage-wcss")).to_have_text(end_of(OPENING))
    expect(page.get_by_test_id("stage-diagnosis")).to_contain_text("as good as the best found")
    expect(page.get_by_role("progressbar", name="Fetching Python")).to_be_visible()
    site.stage.locator(".xtick").first.wait_for()

    enter(site, "Clusters (k)", 3)
    site.click_at(0, 0)
    top = OPENING.dataset.points[:, 1].argmax()
    site.drag(tuple(OPENING.dataset.points[top]), (5, 4))
    page.reload()
    site.expect(pending=3, points=300)
    site.stage.locator(".xtick").first.wait_for()
    site.click_at(-6, -3)
    site.press("Undo")
    # Past the time at which the stage sends them all again.
    page.wait_for_timeout(1600)
    site.expect(pending=5, points=300)
    slow_line.python_may_come.set()
    site.expect(pending=0, points=301)
    expect(page.get_by_role("progressbar")).to_be_hidden()
    scene = scene_of(site)
    assert scene.settings.k == 3
    np.testing.assert_allclose(scene.dataset.points[[top, -1]], [[5, 4], [0, 0]], atol=0.03)

    moved = {slow_line.folder / unquote(path).lstrip("/") for path in slow_line.asked}
    contents = [(path / "index.html" if path.is_dir() else path).read_bytes() for path in moved]
    assert 8e6 < sum(len(gzip.compress(content, 1)) for content in contents) < 15e6

    # Now the tab has a recording of its own work, which plays with no Python at all.
    site.press("Step")
    slow_line.refuses_python = True
    page.reload()
    expect(page.get_by_text("Python could not be loaded")).to_be_visible()
    site.expect(points=301, step=1, editable=False)
    expect(page.get_by_role("spinbutton", name="Clusters (k)")).to_be_disabled()
    site.press("To the end")
    expect(page.get_by_test_id("stage-wcss")).to_have_text(end_of(scene))


def test_the_controls_undo_and_the_limit(site):
    page = site.page
    page.get_by_label("Data", exact=True).select_option("mixture")
    page.get_by_text("Edit the groups").click()
    enter(site, "Mean x", -4)
    site.press("Raise Groups")
    page.get_by_label("Start", exact=True).select_option("k-means++")
    page.get_by_label("Noise").fill("1.5")
    site.expect(pending=0)
    settings = scene_of(site).settings
    assert (settings.mixture[0].x, len(settings.mixture)) == (-4, 4)
    assert (settings.source, settings.init, settings.noise) == ("mixture", "k-means++", 1.5)

    enter(site, "Points", 5001)
    expect(page.get_by_role("alert")).to_contain_text("The site takes 5,000 points at most")
    expect(page.get_by_role("spinbutton", name="Points")).to_have_value("300")
    site.click_at(0, 0)
    site.press("Discard the edits")
    site.expect(points=300, pending=0)
    expect(page.get_by_role("alert")).to_be_hidden()
    page.keyboard.press("Control+z")
    site.expect(points=301)


def test_an_edit_calls_off_a_long_diagnosis(site):
    open_file(site, files.save_scene(Scene.of(Settings("uniform", 5000, k=100))))
    site.press("To the end")
    site.expect(converged=True)
    site.press("New start")
    site.expect(step=0, pending=0)
    # Had the search gone on to its end, Undo would find its answer waiting.
    site.press("Undo")
    site.expect(converged=True, pending=0)
    assert site.page.get_by_test_id("stage-diagnosis").text_content() == ""
    site.press("Reset")


def test_a_link_goes_to_the_app_and_back_into_a_frame(site, site_files, visit, app_server):
    site.press("Step")
    site.click_at(0, 0)
    site.press("Step")
    site.expect(points=301, step=2)
    sentence, link = site.sentence.inner_text(), link_of(site)
    assert link.startswith(f"{site_files.home}?scene=")

    app = visit(link.replace(site_files.home, f"{app_server.url}/"))
    expect(app.sentence).to_have_text(sentence)
    app.press("Step")
    sentence = app.sentence.inner_text()
    app.press("Share or save")
    link = app.page.get_by_test_id("stCode").inner_text().strip()

    framed = link.replace(f"{app_server.url}/", f"{site_files.home}index.html")
    (site_files.folder / "course.html").write_text(
        f'<link rel="icon" href="data:,"><iframe width="900" height="700" src="{framed}"></iframe>'
    )
    # By another name, so that the frame is another site's.
    course = site_files.url.replace("127.0.0.1", "classroom.test")
    page = visit(f"{course}/course.html", stage=False, accept_downloads=True).page
    frame = Visitor(page.frames[1])
    frame.expect(points=301, step=3)
    expect(frame.sentence).to_have_text(sentence)
    frame.page.get_by_role("link", name="Learn").click()
    frame.expect(points=8)
    assert page.evaluate("history.length") == 2


def test_a_new_exercise_is_held_back_and_answered(site):
    page = site.page
    page.get_by_label("Data", exact=True).select_option("typed")
    points = page.get_by_role("textbox", name="Points")
    points.fill("A(1, 2), <b>(3)")
    site.press("Use these points")
    expect(page.locator("#typing-status")).to_contain_text("“<b>” has 1 coordinate")
    site.press("New exercise")
    expect(points).to_have_value(re.compile(r"H\(\d, \d\)$"))
    page.locator("#typing").get_by_label("Hold back the working").check()
    site.press("Use these points")
    site.expect(points=8, locked=True)
    scene = scene_of(site)
    assert scene.holds_back
    assert serious_faults(page, "body") == []
    for step in compute_runs(scene).fresh[1:]:
        answer_the_step(site, step)
        expect(page.get_by_test_id("stage-answer")).to_contain_text("Right.")
        site.press("Step")
    site.expect(converged=True, locked=False)
    expect(page.get_by_test_id("stage-working").locator("mark")).to_have_count(8)


def test_every_lesson_opens_and_the_drawing_is_safe(site):
    page = site.page
    site.click_at(0, 0)
    page.get_by_role("link", name="Learn", exact=True).click()
    page.get_by_role("link", name="1. Assign").click()
    expect(page.locator("#lesson-text strong").first).to_have_text("Assign")
    for lesson in LESSONS.values():
        for exhibit in lesson.exhibits.values():
            expect(page.locator("#lesson-task")).to_have_text(exhibit.task)
            site.expect(points=len(exhibit.scene().dataset))
            is_recorded = bool(exhibit.photo or exhibit.tile_side)
            expect(page.get_by_text("plays from a recording")).to_be_visible(visible=is_recorded)
            site.expect(mode="offline" if is_recorded else "lesson")
            expect(page.locator("#formula .katex")).to_have_count(int(bool(exhibit.formula)))
            expect(page.locator("#chart .main-svg").first).to_be_visible(
                visible=bool(exhibit.chart)
            )
            if page.locator("#next").is_visible():
                page.locator("#next").click()
    assert page.url.endswith("/k/learn/?lesson=even&part=three-vans")
    site.stage.locator(".xtick").first.wait_for()
    site.click_at(0, 2)
    site.expect(points=121)
    site.press("Set it up again")
    site.expect(points=120)
    page.go_back()
    site.expect(points=1797)
    page.get_by_role("link", name="Playground").click()
    site.expect(points=301)


def test_a_lessons_question_is_answered_with_pythons_help(site):
    page = site.page
    page.get_by_role("link", name="Learn", exact=True).click()
    page.get_by_role("link", name="Where you start matters").click()
    expect(page.get_by_test_id("stage-quiz")).to_contain_text("ends below 400")
    site.press("To the end")
    site.press("Repair")
    expect(page.get_by_test_id("stage-quiz")).to_have_attribute("data-verdict", "right")


def test_on_a_phone_in_the_dark_by_the_apps_address_of_a_lesson(visit, slow_line):
    address = f"{slow_line.home}learn?lesson=starts&part=k-means-plus-plus"
    site = visit(address, stage=False, color_scheme="dark", **PHONE)
    page = site.page
    expect(site.button("Watch the picks")).to_be_visible()
    expect(page.locator("body")).to_have_css("background-color", "rgb(17, 19, 26)")
    site.press("Lessons")
    assert serious_faults(page, "body") == []
    page.get_by_role("link", name="Playground").click()
    expect(site.button("Step")).to_be_in_viewport()
    site.press("Settings")
    expect(page.get_by_role("spinbutton", name="Clusters (k)")).to_be_in_viewport()
    assert page.evaluate("document.documentElement.scrollWidth") == PHONE["viewport"]["width"]


def test_it_is_built_again_with_another_scene_and_holds_the_licences(visit, slow_line, tmp_path):
    folder = slow_line.folder / "again"
    shutil.copytree(slow_line.folder / "my course" / "k", folder)
    (folder / "notes.txt").write_text("mine")
    exercise = typed_scene(OPENING, "</script>(1, 1), B(2, 1), C(9, 9)", "B, C", holds_back=True)
    (tmp_path / "scene.json").write_bytes(files.save_scene(exercise))
    main(["site", str(folder), "--scene", str(tmp_path / "scene.json")])
    site = visit(f"{slow_line.url}/again/", stage=False)
    expect(site.page.get_by_test_id("stage-answer")).to_contain_text("</script>")
    assert (folder / "notes.txt").read_text() == "mine"
    [licences] = folder.rglob("licences.txt")
    for holder in ("Mozilla", "Python Software", "NumPy Developers", "Plotly Tech", "Open Font"):
        assert holder in licences.read_text()
    assert licences.read_text().count("Redistribution and use") > 2
