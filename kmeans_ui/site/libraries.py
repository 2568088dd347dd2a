"""Other people's code as a site's files: only the parts that it loads, and all their licences."""

import io
import json
import re
import tarfile
import zipfile
from collections.abc import Mapping
from importlib.metadata import distribution

from kmeans_ui.site.packages import FONT, KATEX, LICENCE_TEXTS, MARKED, NUMPY, PYODIDE, Package
from kmeans_ui.stage.frontend_files import PLOTLY_FOLDER

UNUSED_IN_NUMPY = re.compile(
    r"/(tests|testing|f2py|include|_pyinstaller|_examples)/|\.(pyi|a|pxd)$"
)
USED_IN_PYGMENTS = re.compile(
    r"pygments/(\w+|filters/__init__|lexers/(__init__|_mapping|python))\.py$"
)
RULE = "=" * 78


def library_files(packages: Mapping[Package, bytes]) -> dict[str, bytes]:
    """The files by their paths, from the bytes of each of the `packages`."""
    pyodide, marked, katex, font, texts = (
        _from_npm(packages[package]) for package in (PYODIDE, MARKED, KATEX, FONT, LICENCE_TEXTS)
    )
    with zipfile.ZipFile(io.BytesIO(packages[NUMPY])) as wheel:
        numpy = {name: wheel.read(name) for name in wheel.namelist() if not name.endswith("/")}
    pygments = _installed("pygments", USED_IN_PYGMENTS)
    licences = {
        f"{PYODIDE.request}, unchanged. Its source is at github.com/pyodide/pyodide": [
            _licence_text(texts, "MPL-2.0")
        ],
        "Python, inside Pyodide. Copyright (c) 2001 Python Software Foundation": [
            _licence_text(texts, "Python-2.0.1")
        ],
        f"{NUMPY.request}, without its tests and headers": [
            content for name, content in numpy.items() if ".dist-info/licenses/" in name
        ],
        "Plotly": _licences_of("plotly"),
        "Pygments, in part": _licences_of("pygments"),
        MARKED.request: [marked["LICENSE"]],
        KATEX.request: [katex["LICENSE"]],
        FONT.request: [font["LICENSE"]],
    }
    used = {name: content for name, content in numpy.items() if not UNUSED_IN_NUMPY.search(name)}
    return {
        # Some hosts do not know .mjs for a script, and a browser then refuses it.
        "pyodide.js": pyodide["pyodide.mjs"],
        "pyodide.asm.js": pyodide["pyodide.asm.mjs"],
        "pyodide.asm.wasm": pyodide["pyodide.asm.wasm"],
        "python_stdlib.zip": pyodide["python_stdlib.zip"],
        # This lists packages on another host, none of which is wanted.
        "pyodide-lock.json": _without_packages(pyodide["pyodide-lock.json"]),
        "packages.zip": zipped(used | pygments),
        "plotly.min.js": (PLOTLY_FOLDER / "plotly.min.js").read_bytes(),
        "marked.js": marked["lib/marked.esm.js"],
        "katex.js": katex["dist/katex.mjs"],
        "katex.css": katex["dist/katex.min.css"],
        **{name.removeprefix("dist/"): katex[name] for name in katex if name.endswith(".woff2")},
        "fonts/text.woff2": font["files/source-sans-3-latin-wght-normal.woff2"],
        "fonts/italic.woff2": font["files/source-sans-3-latin-wght-italic.woff2"],
        "licences.txt": b"\n\n".join(
            b"\n\n".join([f"{RULE}\n{title}\n{RULE}".encode(), *parts])
            for title, parts in licences.items()
        ),
    }


def zipped(files: Mapping[str, bytes]) -> bytes:
    """An archive that is the same, byte for byte, whenever these `files` are."""
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name in sorted(files):
            archive.writestr(zipfile.ZipInfo(name), files[name], zipfile.ZIP_DEFLATED)
    return content.getvalue()


def _from_npm(content: bytes) -> dict[str, bytes]:
    with tarfile.open(fileobj=io.BytesIO(content)) as archive:
        opened = ((member.name, archive.extractfile(member)) for member in archive)
        return {name.removeprefix("package/"): file.read() for name, file in opened if file}


def _installed(name: str, pattern: re.Pattern[str]) -> dict[str, bytes]:
    files = distribution(name).files or []
    return {file.as_posix(): file.read_binary() for file in files if pattern.match(file.as_posix())}


def _licences_of(name: str) -> list[bytes]:
    return list(_installed(name, re.compile(r".*\.dist-info/(licenses/|LICENSE)")).values())


def _licence_text(texts: Mapping[str, bytes], name: str) -> bytes:
    return str(json.loads(texts[f"licenses/{name}.json"])["licenseText"]).encode()


def _without_packages(lock_file: bytes) -> bytes:
    return json.dumps(json.loads(lock_file) | {"packages": {}}).encode()
