"""Fetching, with stand-ins for the clients."""

import hashlib
import shutil

import pytest

from devtools.server import reserved_port
from kmeans_ui.cli import main
from kmeans_ui.site import packages

TOY = packages.Package("toy@1.0.0", "toy-1.0.0.tgz", hashlib.sha256(b"toy\n").hexdigest())


@pytest.fixture
def npm(tmp_path, monkeypatch):
    """Puts a script of that name on an otherwise empty PATH. The toy is all that is needed."""
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setattr(packages, "FROM_NPM", (TOY,))
    monkeypatch.setattr(packages, "FROM_PYPI", ())

    def install(script):
        (tmp_path / "npm").write_text(f"#!/bin/sh\n{script}\n")
        (tmp_path / "npm").chmod(0o755)

    return install


def refusal(tmp_path, capsys):
    with pytest.raises(SystemExit, match="2"):
        main(["site", str(tmp_path / "site")])
    assert not (tmp_path / "site").exists()
    [line] = capsys.readouterr().err.splitlines()
    return line


def test_a_package_is_fetched_once_and_again_if_its_copy_is_damaged(npm):
    npm(f"echo toy > {TOY.file}")
    assert packages.fetch_packages() == {TOY: b"toy\n"}
    npm("exit 1")
    assert packages.fetch_packages() == {TOY: b"toy\n"}
    (packages.cache_folder() / TOY.file).write_text("cut sh")
    with pytest.raises(ValueError, match="npm could not fetch"):
        packages.fetch_packages()


def test_a_package_with_another_hash_is_neither_used_nor_kept(npm, tmp_path, capsys):
    npm(f"echo other > {TOY.file}")
    assert "toy@1.0.0 does not have the pinned hash" in refusal(tmp_path, capsys)
    assert list(packages.cache_folder().iterdir()) == []


def test_a_missing_client_is_named_with_two_ways_on(npm, tmp_path, capsys, monkeypatch):
    line = refusal(tmp_path, capsys)
    assert "needs npm. Install Node.js" in line
    assert f"toy@1.0.0” on another computer, and put what it fetches into {tmp_path}" in line
    monkeypatch.setattr(packages, "FROM_NPM", ())
    monkeypatch.setattr(packages, "FROM_PYPI", (TOY,))
    monkeypatch.setattr(packages, "find_spec", lambda _: None)
    assert "needs pip. Install it with python -m ensurepip" in refusal(tmp_path, capsys)


@pytest.mark.skipif(not shutil.which("npm"), reason="It takes the real npm.")
def test_without_a_network_it_says_to_connect(tmp_path, capsys, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    monkeypatch.setenv("npm_config_cache", str(tmp_path / "npm"))
    monkeypatch.setenv("npm_config_noproxy", "127.0.0.1")
    with reserved_port() as deaf_port:
        monkeypatch.setenv("npm_config_registry", f"http://127.0.0.1:{deaf_port}")
        monkeypatch.setattr(packages, "FROM_NPM", (TOY,))
        line = refusal(tmp_path, capsys)
    assert "ECONNREFUSED" in line
    assert "connect and try again" in line
