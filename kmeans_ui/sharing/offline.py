"""A run as one HTML file that plays with no server and no network."""

import base64
import json
import re
from string import Template

from kmeans_ui.stage.files import FRONTEND, PLOTLY_FOLDER
from kmeans_ui.stage.packing import pack
from kmeans_ui.stage.payload import Message


def offline_page(payload: Message) -> bytes:
    """The stage's own modules go in whole, reached through an import map."""
    modules = {
        f"stage/{path.name}": "data:text/javascript;base64,"
        + _base64(
            re.sub(
                rb'(?m)from "\./(\w+\.js)";$',
                rb'from "stage/\1";',
                path.read_bytes().replace(b"\r", b""),
            )
        )
        for path in sorted(FRONTEND.glob("*.js"))
    }
    page = Template((FRONTEND / "offline.html").read_text(encoding="utf-8")).substitute(
        styles="".join(
            path.read_text(encoding="utf-8")
            for path in sorted(FRONTEND.glob("*.css"), reverse=True)
        ),
        modules=json.dumps({"imports": modules}),
        plotly=(PLOTLY_FOLDER / "plotly.min.js")
        .read_text(encoding="utf-8")
        .replace("</script", "<\\/script"),
        # As base64, nothing of the user's can close the element that holds it.
        payload=_base64(pack(payload)),
    )
    return page.encode()


def _base64(content: bytes) -> str:
    return base64.b64encode(content).decode()
