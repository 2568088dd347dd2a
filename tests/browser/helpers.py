import json

import numpy as np

from devtools.server import ROOT
from kmeans_ui.presentation.palette import cluster_color

AXE = ROOT / "devtools" / "javascript" / "node_modules" / "axe-core" / "axe.min.js"
POINT_LAYER, UNDER_LAYER = 1, 0
PHONE = {"viewport": {"width": 390, "height": 760}, "has_touch": True, "is_mobile": True}


def in_python(visitor):
    """What the probe app's Python side holds, once it has caught up."""
    visitor.settle()
    facts = json.loads(visitor.page.locator("#probe").text_content())
    return {name: np.array(values) for name, values in facts.items()}


def painted(visitor, x, y, layer=POINT_LAYER):
    """The RGBA of a canvas where Plotly's axes put (x, y)."""
    return (
        visitor.plot.locator("canvas")
        .nth(layer)
        .evaluate(
            """(canvas, [x, y]) => {
                const { left, top } = canvas.getBoundingClientRect();
                const at = [x - left, y - top].map((value) => value * devicePixelRatio);
                return [...canvas.getContext("2d").getImageData(...at, 1, 1).data];
            }""",
            list(visitor.pixel_of(x, y)),
        )
    )


def cluster_painted(visitor, x, y, k, layer=POINT_LAYER):
    *rgb, alpha = painted(visitor, x, y, layer)
    assert alpha > 0
    colors = np.array([list(bytes.fromhex(cluster_color(j)[1:])) for j in range(k)])
    return int(np.abs(colors - rgb).sum(axis=1).argmin())


def as_csv(names, rows):
    return "\n".join(",".join(map(str, row)) for row in [names, *rows]).encode()


def serious_faults(page, selector):
    """What axe-core finds inside the element."""
    page.add_script_tag(path=AXE)
    # Every rule runs, but axe spares itself describing the elements that pass.
    found = page.evaluate("(place) => axe.run(place, { resultTypes: ['violations'] })", selector)
    return [
        (violation["id"], node["html"][:200], node["failureSummary"])
        for violation in found["violations"]
        for node in violation["nodes"]
        if violation["impact"] in ("serious", "critical")
    ]


def answer_the_step(visitor, step, wrongly=False):
    """Fill in what a held-back exercise asks, from Python's `step`, and press Check."""
    card = visitor.page.get_by_test_id("stage-answer")
    if step.phase == "assign":
        for group, label in zip(card.get_by_role("radiogroup").all(), step.labels, strict=True):
            group.get_by_role("radio").nth(0 if wrongly else label).check()
    else:
        for box, mean in zip(card.get_by_role("textbox").all(), step.centers.flat, strict=True):
            box.fill(f"{mean + 0.2 * wrongly:.1f}")
    visitor.press("Check")
