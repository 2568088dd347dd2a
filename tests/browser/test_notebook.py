"""The widget and the example notebook, in a real JupyterLab."""

import json
import shutil

import pytest
from playwright.sync_api import expect

from devtools.browser import Visitor
from devtools.jupyter import jupyter_lab
from devtools.server import ROOT
from kmeans_core import generate, trace
from tests.browser.tabs import Tabs

KERNEL = "jupyterapp.shell.currentWidget.sessionContext.session.kernel"
RUN = f"""async (code) => {{
    let printed = "";
    const future = {KERNEL}.requestExecute({{ code }});
    future.onIOPub = ({{ content }}) => (printed += content.text ?? content.evalue ?? "");
    await future.done;
    return printed;
}}"""
SIDE_BY_SIDE = """
import ipywidgets, pandas
left = playground(k=2)
right = playground(pandas.DataFrame({"$a <b>": X[:40, 0], "b": X[:40, 1], "who": "me"}), k=2)
ipywidgets.HBox([left, right])
"""


@pytest.fixture(scope="module")
def lab(browser, tmp_path_factory):
    """The example notebook, with one more cell at its end, after Run All."""
    folder = tmp_path_factory.mktemp("notebooks")
    example = shutil.copy(ROOT / "examples" / "k-means.ipynb", folder / "example.ipynb")
    notebook = json.loads(example.read_text())
    notebook["cells"].append(notebook["cells"][-1] | {"id": "more", "source": SIDE_BY_SIDE})
    example.write_text(json.dumps(notebook))
    tabs = Tabs(browser)
    with jupyter_lab(folder) as address:
        page = tabs.open(address.format(example.name), accept_downloads=True)
        page.wait_for_function(
            f"() => {{ try {{ return {KERNEL}.status === 'idle'; }} catch {{}} }}"
        )
        page.evaluate("jupyterapp.commands.execute('notebook:run-all-cells')")
        expect(page.get_by_test_id("stage")).to_have_count(3)
        yield page
        page.evaluate(f"{KERNEL}.shutdown()")
        tabs.take_back()


def widget(page, index):
    visitor, host = Visitor(page), page.locator(".km-notebook").nth(index)
    visitor.stage = host.get_by_test_id("stage")
    visitor.button = lambda name: host.get_by_role("button", name=name).first
    host.get_by_test_id("stage-plot").scroll_into_view_if_needed()
    host.locator(".xtick").first.wait_for()
    return visitor


def in_the_kernel(page, expression):
    return json.loads(page.evaluate(RUN, f"import json; print(json.dumps({expression}))"))


def test_the_example_runs_and_its_results_show_themselves(lab):
    expect(lab.locator("[data-mime-type='application/vnd.jupyter.stderr']")).to_have_count(0)
    outputs = lab.locator(".jp-OutputArea-output")
    expect(outputs.filter(has_text="Best number of clusters: k = 4")).to_have_count(1)
    widths = outputs.locator("img[alt]").evaluate_all("all => all.map((one) => one.naturalWidth)")
    assert widths == [720] * 4
    expect(outputs.locator(".gtitle")).to_have_text("What tells the clusters apart")


def test_python_reads_back_what_is_on_show(lab):
    plot = widget(lab, 0)
    assert in_the_kernel(lab, "plot.labels") is None
    plot.press("Step")
    lab.keyboard.press("ArrowRight")
    plot.expect(step=2)
    step = trace(generate("blobs", 300, random_state=7).points, 3, "random", random_state=0)[2]
    assert in_the_kernel(lab, "plot.centers.tolist()") == step.centers.tolist()
    assert in_the_kernel(lab, "plot.labels.tolist()") == step.labels.tolist()
    plot.click_at(0, 0)
    plot.expect(points=301)
    assert in_the_kernel(lab, "plot.points[-1].tolist()") == pytest.approx([0, 0], abs=0.05)
    lab.evaluate(RUN, "plot.k = 4")
    expect(lab.get_by_role("spinbutton", name="Clusters (k)").first).to_have_value("4")
    plot.press("To the end")
    expect(plot.stage.get_by_test_id("stage-diagnosis")).to_contain_text("best found")


def test_two_stand_side_by_side_and_keep_their_keys_from_the_notebook(lab):
    left, right = widget(lab, 1), widget(lab, 2)
    boxes = [each.stage.bounding_box() for each in (left, right)]
    assert boxes[0]["x"] + boxes[0]["width"] <= boxes[1]["x"] < 1366 - boxes[1]["width"]
    expect(right.stage.locator(".xtitle")).to_have_text("$a <b>")
    expect(lab.get_by_text("Left out, for not being plain numbers: “who”")).to_be_visible()
    # They are drawn while the kernel is busy, for longer than the stage waits for an answer.
    lab.evaluate(f"{KERNEL}.requestExecute({{ code: 'import time; time.sleep(2.5)' }}) && null")
    for x in (-3, -2, 3):
        left.click_at(x, 1)
    left.expect(points=3, pending=0)
    cells = lab.locator(".jp-Cell")
    before = cells.evaluate_all("all => all.map((cell) => cell.className.includes('CodeCell'))")
    # In the notebook these add, delete and cut cells, and make them headings or plain text.
    for key in ["a", "b", "d", "d", "x", "m", "1", "r", "ArrowUp", "ArrowRight"]:
        lab.keyboard.press(key)
    left.expect(step=1)
    right.expect(step=0, points=40)
    assert (
        cells.evaluate_all("all => all.map((cell) => cell.className.includes('CodeCell'))")
        == before
    )
    assert in_the_kernel(lab, "[len(left.labels), right.labels]") == [3, None]

    lab.keyboard.press("Escape")
    lab.keyboard.press("ArrowRight")
    lab.keyboard.press("b")
    expect(cells).to_have_count(len(before) + 1)
    left.expect(step=1)
