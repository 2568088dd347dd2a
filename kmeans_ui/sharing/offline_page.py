"""A run as one HTML file that plays with no server and no network."""

import base64
import json
import posixpath
import re
from string import Template

from kmeans_ui.stage.frontend_files import FRONTEND, PLOTLY_FOLDER, frontend_files
from kmeans_ui.stage.messages import Payload
from kmeans_ui.stage.wire_format import pack

RELATIVE_IMPORT = re.compile(r'(?<=from ")\.{1,2}/[\w./]+\.js(?=";$)', re.MULTILINE)


def offline_page(payload: Payload) -> bytes:
    """The page, with the stage's own modules and styles, Plotly and the `payload` inside it."""
    template = Template((FRONTEND / "host" / "offline.html").read_text(encoding="utf-8"))
    modules = {
        f"stage/{name}": _script_address(_linked(name, source))
        for name, source in frontend_files("*.js").items()
    }
    page = template.substitute(
        styles="".join(frontend_files("*.css").values()),
        modules=json.dumps({"imports": modules}),
        plotly=script_element((PLOTLY_FOLDER / "plotly.min.js").read_text(encoding="utf-8")),
        # As base64, nothing of the user's can close the element that holds it.
        payload=base64.b64encode(pack(payload)).decode(),
    )
    return page.encode()


def script_element(source: str) -> str:
    """An element that runs `source`: inline, which is shorter, unless it would close itself."""
    if "</script" in source.lower():
        return f'<script src="{_script_address(source)}"></script>'
    return f"<script>{source}</script>"


def _linked(name: str, source: str) -> str:
    """The module with each import under the name that the page's import map gives it.

    A module inside a page lies in no folder, so a browser cannot follow its relative imports.
    """
    folder = posixpath.join("stage", posixpath.dirname(name))
    return RELATIVE_IMPORT.sub(lambda path: posixpath.normpath(f"{folder}/{path[0]}"), source)


def _script_address(source: str) -> str:
    return f"data:text/javascript;base64,{base64.b64encode(source.encode()).decode()}"
