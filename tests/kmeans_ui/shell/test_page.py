from kmeans_ui.presentation import advice
from kmeans_ui.server.streamlit_scripts import CHARTS, TABLES, addresses
from kmeans_ui.shell.page import require_run
from tests.kmeans_ui.helpers import new_workspace, open_app, rerun


def test_advice_points_to_the_playgrounds_plot_from_other_pages():
    app = open_app()
    workspace = app.session_state["workspace"]
    for change, words in [
        ({"init": "by-hand"}, "Click {} to place centroid 1 of 4."),
        ({"init": "random", "source": "empty"}, "Click {} to add some"),
    ]:
        workspace.set(**change)
        assert words.format("the plot") in workspace.runs.problem
        rerun(app.switch_page("pages/compare.py"))
        assert words.format("the playground's plot") in app.info[0].value


def test_reruns_do_not_count_the_distinct_points_again(monkeypatch):
    counted = []
    monkeypatch.setattr(advice, "count_distinct", lambda points, k: counted.append(k) or k)
    workspace = new_workspace()
    for _ in range(3):
        require_run(workspace)
    assert counted == [4]


def test_the_scripts_that_are_fetched_early_are_where_streamlit_has_them():
    for name in (CHARTS, *TABLES):
        assert len(addresses(name)) == 1
