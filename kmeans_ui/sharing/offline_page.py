"""A run as one HTML file that plays with no server and no network."""

import base64
import json
from string import Template

from kmeans_ui.stage.frontend_files import (
    FRONTEND,
    PLOTLY_FOLDER,
    modules_of,
    style_sheets,
    with_full_names,
)
from kmeans_ui.stage.messages import Payload
from kmeans_ui.stage.wire_format import pack

ENTRY = "stage/frontend/host/offline.js"


def offline_page(payload: Payload) -> bytes:
    """The page, with the stage's own modules and styles, Plotly and the `payload` inside it."""
    template = Template((FRONTEND / "host" / "offline.html").read_text(encoding="utf-8"))
    modules = {
        name: _script_address(with_full_names(name, source))
        for name, source in modules_of(ENTRY).items()
    }
    page = template.substitute(
        styles=style_sheets("stage"),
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


def _script_address(source: str) -> str:
    return f"data:text/javascript;base64,{base64.b64encode(source.encode()).decode()}"
