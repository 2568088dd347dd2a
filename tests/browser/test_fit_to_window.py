"""Charts and words fit the window."""

import numpy as np
import pytest
from playwright.sync_api import expect

from tests.browser.helpers import as_csv

PROJECTOR = {"width": 1920, "height": 1080}
MEASURE = """({ _fullData, _fullLayout: { xaxis, yaxis } }) => [xaxis, yaxis].map((axis) => {
    const pixels = _fullData
        .filter(({ name }) => name.startsWith("cluster"))
        .flatMap((trace) => [...trace[axis._id]].map((value) => axis.l2p(value)));
    return [Math.abs(axis._m), axis._length, Math.min(...pixels), Math.max(...pixels)];
})"""


def check_plot(visitor, key, least_height):
    """One scale for both axes, every point in view, and the points spread over the box."""
    selector = f".st-key-{key} .js-plotly-plot"
    # Looked up afresh each time, since Streamlit may replace a chart while the page is loading.
    visitor.page.wait_for_function(
        "([selector, least]) => document.querySelector(selector)?._fullLayout?.height >= least",
        arg=[selector, least_height],
    )
    visitor.settle()
    plot = visitor.page.locator(selector)
    scales, lengths, firsts, lasts = np.array(plot.evaluate(MEASURE)).T
    assert scales[0] == pytest.approx(scales[1], rel=0.01)
    assert (firsts > 0).all()
    assert (lasts < lengths).all()
    assert ((lasts - firsts) / lengths).max() > 0.8
    assert 2 / 3 < lengths[0] / lengths[1] < 3 / 2


def test_on_a_projector(visit, app_server):
    visitor = visit(app_server.url, viewport=PROJECTOR)
    label = visitor.page.get_by_text("New to k-means? Start here")
    is_cut = """(node) => {
        for (; !node.matches("[data-testid=stMain]"); node = node.parentElement) {
            if (node.scrollWidth > node.clientWidth + 1 && node.clientWidth > 0) return true;
        }
        return false;
    }"""
    assert not label.evaluate(is_cut)
    visitor.go_to("Compare")
    expect(visitor.button("Step")).to_be_in_viewport(ratio=1)
    assert visitor.plot.bounding_box()["height"] > 450
    visitor.page.get_by_text("Each its own way").click()
    check_plot(visitor, "side-Ours", 650)
    visitor.page.get_by_text("When k-means is the wrong tool").click()
    check_plot(visitor, "algorithm-k-means", 400)
    visitor.go_to("Choose k")
    check_plot(visitor, "chosen-clustering", 600)
    expect(visitor.page.get_by_text("Calinski-Harabasz, BIC")).to_be_in_viewport()
    visitor.go_to("Data")
    for spread in ([20, 1], [1, 20]):
        points = np.random.default_rng(0).normal(size=(50, 2)) * spread
        visitor.upload(f"{spread[0]}.csv", as_csv(["x", "y"], points))
        check_plot(visitor, "result", 600)
