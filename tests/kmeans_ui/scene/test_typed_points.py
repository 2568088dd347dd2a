import json

import numpy as np
import pytest

from kmeans_ui.scene import Scene
from kmeans_ui.scene.point_names import names_for_all
from kmeans_ui.scene.typed.points import read_centroids, read_points, typed_scene, written_out
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.settings import Settings
from kmeans_ui.sharing import links
from kmeans_ui.sharing.document import read_scene, write_scene
from kmeans_ui.sharing.values import SceneError
from tests.kmeans_ui.helpers import send

TWO = [[2, 10], [-2.5, 5]]


@pytest.mark.parametrize(
    ("text", "points", "names", "axes"),
    [
        ("A(2, 10), B(-2.5, 5)", TWO, "A B", "x y"),
        ("A1 = (2,10); A2 = (\u22122.5,5).", TWO, "A1 A2", "x y"),
        ("{(2, 10) and (-5/2, 5)}", TWO, "P1 P2", "x y"),
        ("2 10\n-2.5\t5\n", TWO, "P1 P2", "x y"),
        ("name, age, debt\nAnn, 2, 10\nBo, -2.5, 5", TWO, "Ann Bo", "age debt"),
        ("| P | a | b |\n|---|---|---|\n| A | 2 | 10 |\n| B | -2.5 | 5 |", TWO, "A B", "a b"),
        ("A\uff082\uff0c10\uff09B[-2.5 5]", TWO, "A B", "x y"),
        ("A(2;10), B(-2,5; 5)", TWO, "A B", "x y"),
        ("[2;10] [-2.5;5]", TWO, "P1 P2", "x y"),
        ("[2,10; -2.5,5]", TWO, "P1 P2", "x y"),
        ("[2 10; -2.5 5]", TWO, "P1 P2", "x y"),
        ("(2, 10; -2.5, 5)", TWO, "P1 P2", "x y"),
        ("2,10;\n-2.5,5;", TWO, "P1 P2", "x y"),
        ("name;a;b\nA;2;10\nB;-2,5;5", TWO, "A B", "a b"),
        ("2; 10\n-2.5; 5", TWO, "P1 P2", "x y"),
        ("2,10; -2.5,5\n1,2; 3,4", [*TWO, [1, 2], [3, 4]], "P1 P2 P3 P4", "x y"),
        ("1. (2,10)\n2. (-2.5,5)", TWO, "P1 P2", "x y"),
        ("1) A 2 10\n\n2) B -2.5 5", TWO, "A B", "x y"),
        ("1.5 2\n2.5 3", [[1.5, 2], [2.5, 3]], "P1 P2", "x y"),
        ("x: 2, -2.5, 0\ny: 10, 5, 1", [*TWO, [0, 1]], "P1 P2 P3", "x y"),
        ("X(2, 10), Y(-2.5, 5)", TWO, "X Y", "x y"),
        ("{2; 4; 10}", [[2], [4], [10]], "P1 P2 P3", "x"),
        ("2, 4, 10", [[2], [4], [10]], "P1 P2 P3", "x"),
        ("A(1, 2, 3)", [[1, 2, 3]], "A", "x y z"),
        ("Obs X1 X2\n1 2 10\n2 -2.5 5", TWO, "P1 P2", "X1 X2"),
        ("ID,a,b\n7,2,10\n9,-2.5,5", TWO, "P7 P9", "a b"),
        ("a b\n1 2 10\n2 -2.5 5", TWO, "P1 P2", "a b"),
        ("No. value\n1 7\n2 9", [[7], [9]], "P1 P2", "value"),
        ("# x y\n1 2 10\n2 -2.5 5\n3 0 1", [*TWO, [0, 1]], "P1 P2 P3", "x y"),
        ("n time\n2 10\n-2.5 5", TWO, "P1 P2", "n time"),
        ("A1 2,10 A2 -2.5,5\nA3 0,1", [*TWO, [0, 1]], "A1 A2 A3", "x y"),
        ("$40,000\t25\n$50,500\t30", [[40000, 25], [50500, 30]], "P1 P2", "x y"),
        ("(1,050)\n(2,075)", [[1, 50], [2, 75]], "P1 P2", "x y"),
        ("x y z\n1 2 3\n2 4 6\n3 0 0", [[1, 2, 3], [2, 4, 6], [3, 0, 0]], "P1 P2 P3", "x y z"),
        ("1 5\n2 7\n3 9", [[1, 5], [2, 7], [3, 9]], "P1 P2 P3", "x y"),
        ("2,0\t10\n-2,5\t5,0", TWO, "P1 P2", "x y"),
        ("A 2 10,0\nB -2,5 5", TWO, "A B", "x y"),
        ("A1 2,10\nA2 -2.5,5", TWO, "A1 A2", "x y"),
        ("25\t40,000\n30\t52,250", [[25, 40000], [30, 52250]], "P1 P2", "x y"),
        ("(25, 40,000), (30, 1,052,250.5)", [[25, 40000], [30, 1052250.5]], "P1 P2", "x y"),
        ("A(25,40,000) B(30, 52 000)", [[25, 40000], [30, 52000]], "A B", "x y"),
        ("(100,200), (300, 400)", [[100, 200], [300, 400]], "P1 P2", "x y"),
        ("(\u2212 1, \u2212 2), (- 3, \u2013 4)", [[-1, -2], [-3, -4]], "P1 P2", "x y"),
        ("- 2, 10\n- -2.5, 5", TWO, "P1 P2", "x y"),
        ("A: 2\nB: 1e2", [[2], [100]], "A B", "x"),
    ],
)
def test_points_are_read_as_exercises_write_them_and_written_back(text, points, names, axes):
    dataset = read_points(text)
    again = read_points(written_out(dataset.points, dataset.point_names, dataset.axis_names))
    for read in (dataset, again):
        assert read.points.tolist() == points
        assert (" ".join(read.point_names), " ".join(read.axis_names)) == (names, axes)


@pytest.mark.parametrize(
    "text",
    ["B, A", "b and a", "c1 = B, c2 = A", "(-2.5, 5), (2, 10)", "m1=(-2.5,5) A", "(-2,5;5) A"],
)
def test_centroids_are_names_or_places(text):
    assert read_centroids(text, read_points("A(2, 10), B(-2.5, 5)")).tolist() == TWO[::-1]


@pytest.mark.parametrize(
    ("points", "centroids", "cause"),
    [
        (" ", "", "at least one point"),
        ("A(1, 2), B(3)", "", "“B” has 1 coordinate, where the first has 2"),
        ("New York(1, 2), B(3, 4)", "", "“New” has no coordinates"),
        ("A(1, 2), A(3, 4)", "", "Two points are called “A”"),
        ("x: 1, 2, 3\ny: 1, 2", "", "“y” has 2 coordinates, where the first has 3"),
        ("(1,5, 2)", "", "Does “1,5” mean “1.5” or “1, 5”"),
        ("1,234\t2\n3\t4", "", "Does “1,234” mean “1234” or “1.234”"),
        ("1,2 3,4", "", "a point or one number"),
        ("2, 4, 100,120, 3", "", "mean “100120” or “100, 120”"),
        ("1,250\t2,500\n3,125\t4,750", "", "mean “1250” or “1.250”"),
        ("age height weight\n1 75 10\n2 86 12\n3 95 14", "", "only number the rows"),
        ("1,5,3\n2,6,1\n3,2,2", "", "only number the rows"),
        ("A 1 - 2", "", "a minus sign"),
        ("(1/0, 2)", "", "divides by 0"),
        ("(1e999, 2)", "", "A point"),
        (", ".join(map(str, range(31))), "", "at most 30"),
        ("A(1, 2), B(3, 4)", "A, Z", "No point is called “Z”"),
        ("A(1, 2), B(3, 4)", "(1, 2, 3)", "where the points have 2"),
        ("A(1, 2)", "A, A", "only 1 point"),
    ],
)
def test_a_refusal_names_its_cause(points, centroids, cause):
    with pytest.raises(ValueError, match=cause):
        typed_scene(Scene.of(Settings()), points, centroids)


def edited_exercise():
    workspace = Workspace(typed_scene(Scene.of(Settings()), "A(0, 0) P3(5, 5) C(9, 1)", "A, C"))
    send(workspace, "erase", spots=[0, 0], radii=[1, 1])
    send(workspace, "add", points=[1, 1, 2, 2])
    return workspace.scene


def test_names_stay_with_their_points_through_edits_and_a_link():
    scene = links.open_token(links.link_token(edited_exercise()))
    assert names_for_all(scene) == ["P3", "C", "P4", "P5"]
    np.testing.assert_array_equal(scene.start, [[0, 0], [9, 1]])


@pytest.mark.parametrize("names", [["A"], [1, 2, 3, 4], ["A" * 99] * 4])
def test_a_file_whose_names_do_not_fit_is_refused(names):
    document = json.loads(write_scene(edited_exercise(), all_points=True, with_file=False))
    document["data"]["point_names"] = names
    with pytest.raises(SceneError, match="name"):
        read_scene(json.dumps(document).encode())
