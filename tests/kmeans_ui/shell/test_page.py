from tests.kmeans_ui.helpers import open_app, rerun


def test_advice_points_to_the_playgrounds_plot_from_other_pages():
    app = open_app()
    workspace = app.session_state["workspace"]
    for change, advice in [
        ({"init": "by-hand"}, "Click {} to place centroid 1 of 4."),
        ({"init": "random", "source": "empty"}, "Click {} to add some"),
    ]:
        workspace.set(**change)
        assert advice.format("the plot") in workspace.runs.problem
        rerun(app.switch_page("pages/compare.py"))
        assert advice.format("the playground's plot") in app.info[0].value
