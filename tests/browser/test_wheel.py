"""The wheel, installed away from the checkout."""

import re
import shutil
import subprocess
import sys
import sysconfig
import venv
import zipfile

import pytest
from playwright.sync_api import expect

from devtools.pin_versions import read_requirements
from devtools.server import ROOT, launch
from kmeans_core import __version__
from tests.kmeans_ui.helpers import SHOP

COMPILING_MS = 300_000


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    """The command, in an environment that borrows only the dependencies from this one."""
    folder = tmp_path_factory.mktemp("installed")
    pip = [sys.executable, "-m", "pip", "--quiet"]
    subprocess.run(
        [*pip, "wheel", "--no-deps", "--no-build-isolation", "-w", folder, ROOT], check=True
    )
    [wheel] = folder.glob("*.whl")
    venv.create(folder / "env")
    python = folder / "env" / "bin" / "python"
    subprocess.run([*pip, "--python", python, "install", "--no-deps", wheel], check=True)
    [packages] = folder.glob("env/lib/*/site-packages")
    (packages / "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    return wheel, python.with_name("kmeans-playground")


def test_it_adds_two_packages_and_declares_the_requirements(installed):
    with zipfile.ZipFile(installed[0]) as wheel:
        tops = {name.split("/")[0] for name in wheel.namelist()}
        metadata = wheel.read(next(n for n in wheel.namelist() if n.endswith("METADATA"))).decode()
    assert {top for top in tops if not top.endswith("dist-info")} == {"kmeans_core", "kmeans_ui"}
    assert metadata.count("Requires-Dist") == len(read_requirements("requirements.txt")) + 1
    assert re.search(r"Requires-Dist: anywidget.*; extra == .notebook.", metadata)


def test_it_writes_a_site_and_homework(installed, tmp_path):
    for command in ("site", "exercises"):
        subprocess.run([installed[1], command, "class"], cwd=tmp_path, check=True)
    assert "Source Sans" in (tmp_path / "class" / "learn" / "index.html").read_text()
    assert (tmp_path / "class" / "keys" / "30.html").is_file()


def test_it_opens_the_app_with_its_theme_and_passes_flags_on(installed, tmp_path, visit):
    with launch([str(installed[1]), "--server.baseUrlPath=here"], tmp_path, {}) as server:
        visitor = visit(f"{server.url}/here")
        expect(visitor.button("Step")).to_have_css("background-color", "rgb(79, 70, 229)")
        visitor.page.get_by_role("link", name="Choose k").click()
        expect(visitor.page.get_by_text("clusters: k = 4")).to_be_visible()
        visitor.page.get_by_role("spinbutton", name="Points").fill("6000")
        visitor.page.keyboard.press("Enter")
        # This install has compiled nothing yet, and does it now beside other tests.
        expect(visitor.page.get_by_text("is being compiled")).to_be_visible()
        expect(visitor.page.get_by_text("is being compiled")).to_be_hidden(timeout=COMPILING_MS)
        visitor.settle()
        expect(visitor.page.get_by_text("clusters: k = 4")).to_be_visible()


def test_it_clusters_a_file(installed, tmp_path):
    command = [installed[1], "cluster", "-", "-k", "3"]
    done = subprocess.run(command, cwd=tmp_path, input=SHOP, capture_output=True, check=True)
    assert done.stdout.startswith(b"id,age,spend,visits,kind,cluster,distance,silhouette\n0000,")


def test_it_gives_the_version_that_it_was_built_as(installed, tmp_path):
    printed = subprocess.check_output([installed[1], "--version"], cwd=tmp_path, text=True)
    assert printed == f"kmeans-playground {__version__}\n"
    assert f"-{__version__}-" in installed[0].name


def test_a_script_that_an_earlier_release_exported_runs_on_it(installed, tmp_path):
    shutil.copytree(ROOT / "tests" / "released" / "scripts" / "plan", tmp_path, dirs_exist_ok=True)
    command = [installed[1].with_name("python"), "reproduce.py"]
    printed = subprocess.check_output(command, cwd=tmp_path, text=True)
    assert printed == (tmp_path / "printed.txt").read_text()
