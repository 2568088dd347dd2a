"""Exercises on paper and held back, and a run as a GIF or a strip."""

import io
import re
from urllib.parse import parse_qs, urlsplit

import numpy as np
import pytest
from PIL import Image, ImageSequence
from playwright.sync_api import expect

from kmeans_ui.cli import main
from kmeans_ui.presentation.palette import cluster_color
from kmeans_ui.scene import Scene
from kmeans_ui.scene.runs import compute_runs
from kmeans_ui.scene.typed.exercises import exercises
from kmeans_ui.scene.typed.points import typed_scene
from kmeans_ui.settings import Settings
from kmeans_ui.sharing import links
from tests.browser.helpers import PHONE, answer_the_step


def test_a_new_exercise_is_handed_out_with_its_working_held_back(visitor, visit, tmp_path):
    page = visitor.page
    visitor.choose("Data", "Points that you type")
    visitor.press("New exercise")
    expect(page.get_by_role("textbox", name="Points")).to_have_value(re.compile(r"H\(\d, \d\)$"))
    visitor.press("Use these points")
    visitor.expect(points=8)
    visitor.press("To the end")
    visitor.press("Share or save")
    plain = page.get_by_test_id("stCode").inner_text()
    page.get_by_text("Hold back the working").click()
    expect(page.get_by_test_id("stCode")).not_to_have_text(plain)
    visitor.settle()
    link = page.get_by_test_id("stCode").inner_text().strip()
    (offline := tmp_path / "exercise.html").write_bytes(visitor.download("Offline page"))
    run = compute_runs(links.open_token(parse_qs(urlsplit(link).query)["scene"][0])).fresh
    visitor.expect(converged=True, locked=False)

    page.goto(link)
    visitor.expect(step=0, locked=True)
    answer_the_step(visitor, run[1])
    visitor.press("To the end")
    page.reload()
    visitor.expect(step=1, locked=True)

    student = visit(offline.as_uri(), stage=False)
    card, working = (student.page.get_by_test_id(f"stage-{name}") for name in ("answer", "working"))
    student.expect(step=0)
    for key in ("ArrowRight", "End", " "):
        student.page.keyboard.press(key)
    student.press("Check")
    expect(card).to_contain_text("Choose a centroid for every point first")
    student.expect(step=0)
    for name in ("Download all the working", "GIF", "Regions"):
        expect(student.button(name)).to_be_hidden()
    for index, step in enumerate(run[1:], 1):
        answer_the_step(student, step, wrongly=index < 3)
        n_wrong = {1: int(np.count_nonzero(step.labels)), 2: 4}.get(index, 0)
        expect(card.locator("[aria-invalid=true]")).to_have_count(n_wrong)
        student.press("To the end")
        student.expect(step=index)
    expect(card).to_be_hidden()
    expect(working.get_by_role("button")).to_be_visible()


@pytest.mark.parametrize("k", [2, 3])
def test_each_sheet_and_each_key_takes_one_page(visit, tmp_path, k):
    main(["exercises", str(tmp_path), "-n", "12", "-k", str(k), "--site", "https://example.org"])
    page = visit((tmp_path / "sheets" / "01.html").as_uri(), stage=False).page
    for name in ("sheets.html", "keys.html"):
        page.goto((tmp_path / name).as_uri())
        for paper in ("A4", "Letter"):
            assert len(re.findall(rb"/Type /Page\b", page.pdf(format=paper))) == 12


@pytest.mark.parametrize("k", [2, 3])
def test_on_a_phone_a_points_choices_share_one_line(visit, app_server, k):
    scene = typed_scene(Scene.of(Settings()), *next(exercises(3, k)), holds_back=True)
    page = visit(f"{app_server.url}/?scene={links.link_token(scene)}", **PHONE).page
    choices = page.get_by_role("radiogroup", name="A", exact=True).get_by_role("radio")
    expect(choices).to_have_count(k)
    assert len({choice.bounding_box()["y"] for choice in choices.all()}) == 1


def has_color(picture, cluster):
    color = list(bytes.fromhex(cluster_color(cluster)[1:]))
    return (np.abs(np.array(picture.convert("RGB"), int) - color).max(axis=2) < 8).sum() > 150


def test_a_run_downloads_as_a_gif_and_as_a_strip(visit, app_server):
    scene = Scene.of(Settings(n_points=60, n_groups=2, k=2, seed=1))
    n_steps = len(compute_runs(scene).fresh)
    visitor = visit(f"{app_server.url}/?scene={links.link_token(scene)}")
    visitor.press("Step")
    gif = Image.open(io.BytesIO(visitor.download("GIF")))
    frames = [frame.convert("RGB") for frame in ImageSequence.Iterator(gif)]
    assert (len({frame.tobytes() for frame in frames}), gif.info["loop"]) == (n_steps, 0)
    assert [has_color(frames[-1], cluster) for cluster in range(3)] == [True, True, False]
    assert frames[-1].getpixel((gif.width - 1, gif.height - 1)) == (255, 255, 255)
    strip = Image.open(io.BytesIO(visitor.download("Strip")))
    assert 4 < n_steps <= 8
    assert strip.size == (800 * n_steps // 2, 2 * 686)
    visitor.expect(step=1)

    visitor.go_to("Compare")
    visitor.wait_for_stage()
    pair = Image.open(io.BytesIO(visitor.download("Strip")))
    assert pair.size == (4 * 800, 2 * 686)
    assert has_color(pair.crop((3 * 800, 686, *pair.size)), 1)
