"""The manual's examples run, and its links lead somewhere."""

import doctest
import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

from devtools.server import ROOT
from kmeans_ui.cli import main
from tests.kmeans_ui.helpers import SHOP

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(language):
    pattern = re.compile(rf"```{language}\n(.*?)```", re.DOTALL)
    found = [block for page in PAGES for block in pattern.findall(page.read_text())]
    assert found
    return found


@pytest.mark.parametrize("block", blocks("pycon"), ids=lambda block: block.split("\n")[0])
def test_sessions_print_what_they_show(block):
    result = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(block, {}, "", "", 0))
    assert result.attempted > 0 == result.failed


@pytest.mark.parametrize(
    "block", blocks("python"), ids=lambda block: re.search(r"def (\w+)", block)[1]
)
def test_scripts_run(block):
    # In a process of their own, since they add to the registries.
    assert subprocess.run([sys.executable, "-c", block], cwd=ROOT, check=False).returncode == 0


@pytest.mark.parametrize("block", blocks("console"), ids=["README", "library"])
def test_commands_run(block, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "shop.csv").write_bytes(SHOP)
    for line in block.splitlines():
        main(shlex.split(line.removeprefix("$ kmeans-playground")))
        assert re.search(
            "Clustered 89 rows|3 separate groups|Labelled 90|NULL is a gap", capsys.readouterr().err
        )


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_to_a_file_and_a_heading(page):
    for name, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text()):
        target = page.parent / name if name else page
        assert target.is_file()
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", target.read_text())
            # As GitHub makes an anchor: without punctuation.
            plain = (re.sub(r"[^\w -]", "", heading.lower()) for heading in headings)
            assert anchor in [heading.replace(" ", "-") for heading in plain]


def test_the_map_shows_every_folder():
    text = (ROOT / "docs" / "architecture.md").read_text()
    library = ["kmeans_core", "kmeans_core/tables", "kmeans_core/tables/reading"]
    app = ["kmeans_ui", "kmeans_ui/views", "kmeans_ui/scene", "kmeans_ui/stage/frontend"]
    for parent in library + app:
        for folder in (ROOT / parent).iterdir():
            if any(folder.glob("*.py")) or any(folder.glob("*.js")):
                assert f"{folder.name}/" in text


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_each_source_file_that_is_named_exists(page):
    for name in re.findall(r"`(\w+/[\w/]+\.(?:py|js))`", page.read_text()):
        folders = ("kmeans_core", "kmeans_ui", "tests")
        found = [path for folder in folders for path in (ROOT / folder).rglob(Path(name).name)]
        assert any(path.as_posix().endswith(f"/{name}") for path in found), name
