"""Programs and saved work from earlier releases give what they gave. README.md lists them."""

import json
import os
import pkgutil
import re
import runpy
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

from devtools.server import ROOT
from kmeans_ui.scene.runs import compute_runs
from kmeans_ui.server.routes import PAGES
from kmeans_ui.sharing import files, links
from tests.released.interface import REQUIRED, parameters_of

HERE = Path(__file__).parent
NUMBER = re.compile(r"(-?\d+\.\d+(?:e[-+]?\d+)?)")
PROGRAMS = sorted(path.stem for path in (HERE / "programs").glob("*.py"))
SCRIPTS = sorted(path.parent.name for path in (HERE / "scripts").glob("*/reproduce.py"))
# Their defaults now mean "not given", which `dataclasses.replace` needs to tell from None or 0.
# programs/manual.py shows that leaving them out has the effect that it had.
OTHER_DEFAULTS = {
    "kmeans_ui.scene:Scene": {"start", "start_note", "resume", "repair_to", "step", "data_id"}
}


def read_json(name):
    return json.loads((HERE / name).read_text(encoding="utf-8"))


SCENES = read_json("scenes.json") | read_json("second-scenes.json")


def assert_same_text(text, expected):
    """To the letter, but for the last digits of a fraction, which depend on the processor."""
    for line, wanted in zip(text.splitlines(), expected.splitlines(), strict=True):
        parts, wanted_parts = NUMBER.split(line), NUMBER.split(wanted)
        assert parts[::2] == wanted_parts[::2]
        numbers, wanted_numbers = (list(map(float, p[1::2])) for p in (parts, wanted_parts))
        assert numbers == pytest.approx(wanted_numbers, rel=1e-9, abs=1e-12), wanted


@pytest.mark.parametrize("name", PROGRAMS)
def test_a_program_prints_what_it_printed(name, tmp_path):
    shutil.copytree(HERE, tmp_path, dirs_exist_ok=True)
    environment = os.environ | {"PYTHONPATH": str(ROOT), "PYTHONUTF8": "1"}
    command = [sys.executable, f"programs/{name}.py"]
    printed = subprocess.check_output(command, cwd=tmp_path, env=environment, encoding="utf-8")
    assert_same_text(printed, (HERE / "programs" / f"{name}.txt").read_text(encoding="utf-8"))


@pytest.mark.parametrize("name", SCRIPTS)
def test_an_exported_script_gives_the_same_rows(name, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(shutil.copytree(HERE / "scripts" / name, tmp_path, dirs_exist_ok=True))
    runpy.run_path("reproduce.py", run_name="__main__")
    assert_same_text(capsys.readouterr().out, (tmp_path / "printed.txt").read_text())
    assert_same_text(*((tmp_path / f"{n}.csv").read_text() for n in ("reproduced", "expected")))


def end_of(run):
    return run and {"steps": len(run), "centers": run[-1].centers, "sizes": run[-1].sizes}


@pytest.mark.parametrize("name", SCENES)
def test_a_saved_scene_opens_whole_and_runs_as_it_did(name):
    content, expected = (HERE / "scenes" / name).read_bytes(), SCENES[name]
    is_link = name.endswith(".link")
    scene = (
        links.open_token(content.decode().strip()) if is_link else files.open_saved_scene(content)
    )
    # Saved again by today's code, it must lose nothing either.
    for opened in (scene, files.open_saved_scene(files.save_scene(scene))):
        runs, plan = compute_runs(opened), opened.study.plan
        found = {
            "settings": {field: getattr(opened.settings, field) for field in expected["settings"]},
            "points": opened.dataset.points,
            "true_labels": opened.dataset.true_labels,
            "set_aside": opened.dataset.set_aside,
            "edited": opened.edited,
            "table": opened.table and opened.table.frame.to_csv(index=False, lineterminator="\n"),
            "start": opened.start,
            "start_note": opened.start_note,
            "resume": opened.resume,
            "repair_to": opened.repair_to,
            "step": opened.step,
            "fresh": end_of(runs.fresh),
            "resumed": end_of(runs.resumed),
            "picked": opened.picked,
            "point_names": opened.dataset.point_names,
            "log_knees": opened.dataset.log_knees,
            "plan": plan and [[c.name, c.role, c.treatment] for c in plan.columns],
            "table_k": opened.study.k,
            "names": dict(opened.study.names),
        }
        found = {part: found[part] for part in expected}
        assert_same_text(json.dumps(found, default=np.ndarray.tolist), json.dumps(expected))


def test_each_route_leads_to_its_page():
    # The browser tests open every path in PAGES, and /playground too.
    paths = ["home", "data", "compare", "choose-k", "starts", "pictures", "learn"]
    titles = ["Playground", "Data", "Compare", "Choose k", "Starts", "Pictures", "Learn"]
    assert [PAGES[path][1] for path in paths] == titles


@pytest.mark.parametrize("listing", ["interface.json", "second-interface.json"])
def test_every_name_is_there_and_takes_the_same_arguments(listing):
    for path, released in read_json(listing).items():
        today = parameters_of(pkgutil.resolve_name(path))
        if released is None:
            continue
        in_order = [name for name, kind, _ in released if kind == "POSITIONAL_OR_KEYWORD"]
        assert [name for name, _, _ in today[: len(in_order)]] == in_order, path
        by_name = {name: (kind, default) for name, kind, default in today}
        for name, kind, default in released:
            kind_today, default_today = by_name.pop(name)
            assert kind_today == kind, (path, name)
            if name in OTHER_DEFAULTS.get(path, ()):
                assert default_today != REQUIRED, (path, name)
            elif default != REQUIRED:
                assert default_today == default, (path, name)
        assert all(default != REQUIRED for _, default in by_name.values()), path
