"""The packages that a site needs beyond the app's own: pinned, fetched once, and checked."""

import hashlib
import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

from kmeans_core.common.saving import save_files

PATIENCE_SECONDS = 600
WASM_WHEELS = [
    "--no-deps",
    "--only-binary=:all:",
    "--platform=pyemscripten_2026_0_wasm32",
    "--python-version=3.14",
]


class Package(NamedTuple):
    """One archive: what its client is asked for, the file that comes, and that file's SHA-256."""

    request: str
    file: str
    sha256: str


PYODIDE = Package(
    "pyodide@314.0.8",
    "pyodide-314.0.8.tgz",
    "9a52704e0ae5b07aaacb8e4fed9f1658e8024694a078695ea45ac79dee4cefcb",
)
NUMPY = Package(
    "numpy==2.6.0",
    "numpy-2.6.0-cp314-cp314-pyemscripten_2026_0_wasm32.whl",
    "25d2d483a1f15de63ea4a840f2ba0995bcf6e752a51394d67d3460632022a7fc",
)
# The next three set the lessons' words, formulas and letters, as Streamlit does in the app.
MARKED = Package(
    "marked@18.4.5",
    "marked-18.4.5.tgz",
    "7db5d969e99905b55ca9e87144889738676cfc248e83b59423978bcb0713c0ee",
)
KATEX = Package(
    "katex@0.19.6",
    "katex-0.19.6.tgz",
    "cf348da4fc30d70ef79a2f0a4def02c734c7fce26b0b401f995ec0f31a02b771",
)
FONT = Package(
    "@fontsource-variable/source-sans-3@5.3.2",
    "fontsource-variable-source-sans-3-5.3.2.tgz",
    "da1a5c9149222b5b58abdaf30866bcb4ef821bacf8d4302037b6e088f3300a19",
)
# Pyodide's package names its licence, but holds neither that text nor Python's.
LICENCE_TEXTS = Package(
    "spdx-license-list@6.12.0",
    "spdx-license-list-6.12.0.tgz",
    "54cc8d13086187333ca1457c8edaa06d9a412144f076aa7f7c1b59c4f3b0a1ef",
)
FROM_NPM = (PYODIDE, MARKED, KATEX, FONT, LICENCE_TEXTS)
FROM_PYPI = (NUMPY,)


def cache_folder() -> Path:
    """Where the archives are kept from one build to the next."""
    return Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "kmeans-playground"


def fetch_packages() -> dict[Package, bytes]:
    """The bytes of every package. Raises ValueError, with what to do, if one cannot be had."""
    if missing := [package for package in FROM_NPM if not _is_cached(package)]:
        npm = shutil.which("npm")
        arguments = ["pack", "--ignore-scripts", "--fetch-retries=0"]
        _fetch(missing, "npm", [npm] if npm else None, arguments, "Install Node.js, which has it")
    if missing := [package for package in FROM_PYPI if not _is_cached(package)]:
        pip = [sys.executable, "-m", "pip"] if find_spec("pip") else None
        arguments = ["download", "--retries=1", *WASM_WHEELS]
        _fetch(missing, "pip", pip, arguments, "Install it with python -m ensurepip")
    return {
        package: (cache_folder() / package.file).read_bytes() for package in FROM_NPM + FROM_PYPI
    }


def _is_cached(package: Package) -> bool:
    return _is_genuine(package, cache_folder() / package.file)


def _is_genuine(package: Package, path: Path) -> bool:
    return path.is_file() and hashlib.sha256(path.read_bytes()).hexdigest() == package.sha256


def _fetch(
    packages: Sequence[Package],
    name: str,
    client: list[str] | None,
    arguments: list[str],
    how_to_install: str,
) -> None:
    arguments = [*arguments, *(package.request for package in packages)]
    otherwise = (
        f"Or run “{name} {' '.join(arguments)}” on another computer, and put what it fetches "
        f"into {cache_folder()}."
    )
    if client is None:
        raise ValueError(f"The first build needs {name}. {how_to_install}. {otherwise}")
    with tempfile.TemporaryDirectory() as folder:
        if complaint := _run([*client, *arguments], folder):
            raise ValueError(
                f"{name} could not fetch the site's packages ({complaint}). The first build needs "
                f"the network, so connect and try again. {otherwise}"
            )
        cache_folder().mkdir(parents=True, exist_ok=True)
        for package in packages:
            fetched = Path(folder) / package.file
            if not _is_genuine(package, fetched):
                raise ValueError(
                    f"What {name} fetched as {package.request} does not have the pinned hash, so "
                    f"it was not used. Check which registry {name} is set to."
                )
            save_files({cache_folder() / package.file: [fetched.read_bytes()]})


def _run(command: list[str], folder: str) -> str | None:
    """The client's first error, or None if it has succeeded."""
    try:
        done = subprocess.run(
            command,
            cwd=folder,
            capture_output=True,
            text=True,
            errors="replace",
            timeout=PATIENCE_SECONDS,
            check=False,
        )
    except subprocess.TimeoutExpired:
        return f"no answer in {PATIENCE_SECONDS // 60} minutes"
    if done.returncode == 0:
        return None
    errors = (line for line in done.stderr.splitlines() if "error" in line.lower())
    return next(errors, f"status {done.returncode}")[:160]
