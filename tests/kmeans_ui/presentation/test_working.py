import numpy as np

from kmeans_core import Dataset, trace
from kmeans_ui.presentation.working import Exercise, as_markdown

POINTS = np.array([[0.0, 0], [3, 4], [6, -8], [-1, 0]])


def sheets_of(points, start, names="ABCD"):
    return Exercise(points, names, "xy").sheets(trace(points, len(start), start))


def test_the_distances_and_the_means_are_those_of_a_calculation_by_hand():
    _, distances, means, again = sheets_of(POINTS, [(0, 0), (6, -8)])
    assert distances.rows == [
        ["A", "0", "10", "1"],
        ["B", "5", "12.37", "1"],
        ["C", "10", "0", "2"],
        ["D", "1", "10.63", "1"],
    ]
    assert distances.marked == [1, 1, 2, 1]
    assert distances.close.endswith("0 + 25 + 0 + 1 = 26")
    assert means.rows == [
        ["c1", "A, B, D", "(0 + 3 − 1) / 3 = 0.6667", "(0 + 4 + 0) / 3 = 1.333"],
        ["c2", "C", "6 / 1 = 6", "−8 / 1 = −8"],
    ]
    assert "c1 = (0.6667, 1.333), c2 = (6, −8)" in again.lead


def test_a_tie_is_explained_and_a_close_call_does_not_pass_for_one():
    tied = sheets_of(POINTS, [(-1, 0), (1, 0)])[1]
    assert (tied.rows[0], "A tie" in tied.lead) == (["A", "1", "1", "1"], True)
    close = sheets_of(POINTS, [(-1.00001, 0), (1, 0)])[1]
    assert (close.rows[0], "A tie" in close.lead) == (["A", "1.00001", "1", "2"], False)


def test_a_tie_that_only_rounding_breaks_is_called_one():
    sheet = sheets_of(np.array([[0.1], [0.2], [0.3]]), [0.1, 0.3], "ABC")[1]
    assert sheet.rows[1] == ["B = 0.2", "0.1", "0.1", "2"]
    assert "For B it is a tie on paper" in sheet.lead


def test_a_mean_has_the_figures_that_its_points_call_for():
    points = np.array([[1000.5, 20001], [1001, 20002], [0, 3], [0, 4.625]])
    start, _, means, _ = sheets_of(points, points[[0, 2]])
    assert "c1 = (1000.5, 20001)" in start.lead
    assert means.rows[0][2:] == ["(1000.5 + 1001) / 2 = 1000.75", "(20001 + 20002) / 2 = 20001.5"]
    sixteenths = np.array([[1.0]] + [[4.0]] * 15)
    assert sheets_of(sixteenths, [0], "ABCDEFGHIJKLMNOP")[2].rows[0][2].endswith("/ 16 = 3.813")


def test_scaled_values_are_rounded_like_any_other_result():
    scaled = Dataset(np.array([[1.0], [2], [3]]), np.arange(3), ("age",)).scaled("standard")
    means = Exercise.of(scaled, "ABC").sheets(trace(scaled.points, 2, [-0.5, 1]))[2]
    assert (means.header[2], means.rows[0][2]) == ("age, scaled", "(−1.225 + 0) / 2 = −0.6124")


def test_an_emptied_cluster_says_which_point_it_takes():
    means = sheets_of(POINTS, [(0, 0), (99, 99)])[2]
    assert "c2 had no points, so it takes C" in means.lead
    assert [row[1] for row in means.rows] == ["A, B, D", "C"]


def test_the_markdown_marks_the_nearest_and_keeps_names_as_text():
    markdown = as_markdown(
        sheets_of(POINTS, POINTS[[0, 2]], ["a|b", "<i>", "*", "[x](y)"]), "Done."
    )
    assert "| a\\|b | **0** | 10 | 1 |" in markdown
    assert "| c1 | a\\|b, \\<i\\>, \\[x\\](y) |" in markdown
    assert (markdown.count("\n## "), markdown.endswith("\nDone.\n")) == (4, True)
