import pytest

from kmeans_ui.presentation.numbers import contrasted, number, told_apart


@pytest.mark.parametrize(
    ("value", "text"),
    [(0, "0"), (1200, "1,200"), (-0.012345, "−0.01235"), (8.9e12, "8.900e+12"), (9.99996, "10")],
)
def test_numbers(value, text):
    assert number(value) == text


def test_a_small_fall_gets_enough_figures_to_be_seen():
    assert contrasted(310.004, 310.001) == ("310.004", "310.001")


def test_values_that_differ_are_told_apart_with_no_more_figures_than_they_need():
    values = [303.04, 947.96, 948.04, 1128.00001, 1128.00002]
    assert told_apart(values) == ["303", "947.96", "948.04", "1,128.00001", "1,128.00002"]
