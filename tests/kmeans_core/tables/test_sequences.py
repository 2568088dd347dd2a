import numpy as np
import pandas as pd
import pytest

from kmeans_core import TableError, cluster_table, load_model, propose_plan
from kmeans_core.tables.describing.curves import curves_of
from kmeans_core.tables.describing.description import basis_of
from kmeans_core.tables.model_file import write_model
from kmeans_core.tables.planning.sequences import find_sequence
from tests.kmeans_core.made_up_tables import as_table, blobs, curves, finds_the_groups, likert

FROM_APRIL = ["Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec", "Jan", "Feb", "Mar"]
GERMAN = ["Januar", "Februar", "März", "April", "Mai", "Juni", "Juli", "August", "September"]


def sequence_in(frame):
    table = as_table(frame.assign(name=[f"row {n}" for n in range(len(frame))]))
    found = find_sequence(table, propose_plan(table))
    return found and found.names


def noise(names):
    return pd.DataFrame(np.random.default_rng(0).normal(size=(60, len(names))), columns=names)


@pytest.mark.parametrize(
    "names",
    [
        [f"{hour % 24:02}:00" for hour in range(20, 30)],
        FROM_APRIL,
        [f"sales_{month.lower()}" for month in FROM_APRIL],
        [*GERMAN, "Oktober", "November", "Dezember"],
        ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"],
        [f"{length} nm" for length in range(400, 700, 50)],
        [f"GDP {year}" for year in range(2015, 2022)],
        [f"2025-{month:02}" for month in range(1, 8)],
    ],
    ids=lambda names: names[0],
)
def test_names_show_a_sequence_which_keeps_its_order(names):
    assert sequence_in(noise([*names, "price"])) == names


def test_steps_that_were_sorted_as_text_are_put_in_order():
    names = [f"week_{number}" for number in range(1, 13)]
    assert sequence_in(noise(sorted(names))) == names


def test_numbered_columns_are_a_sequence_only_if_their_values_are_smooth():
    names = [f"V{number}" for number in range(24)]
    walks = pd.DataFrame(noise(names).to_numpy().cumsum(axis=1), columns=names)
    assert sequence_in(walks) == names
    assert sequence_in(noise(names)) is sequence_in(likert()) is None


def test_by_shape_finds_the_peaks_where_the_level_hides_them():
    by_level, by_shape = cluster_table(curves(), 3), cluster_table(curves(), 3, by_shape=True)
    assert finds_the_groups(by_shape.labels)
    assert not finds_the_groups(by_level.labels)
    assert [name.split(",")[0] for name in by_shape.names] == [
        f"Peak at {h}:00" for h in (7, 12, 19)
    ]
    assert [column.name for column in by_shape.describe().columns] == list(curves())
    means = curves().groupby(by_shape.labels).mean().to_numpy()
    assert by_shape.center_table()[list(curves())].to_numpy() == pytest.approx(means)
    drawn = curves_of(by_shape.prepared, basis_of(by_shape.prepared, by_shape.clustered))
    assert drawn.means == pytest.approx(means)


def test_a_model_of_shapes_ignores_a_new_level_and_survives_gaps_and_flat_rows():
    result = cluster_table(curves(), 3, by_shape=True)
    rows = 1000 * curves() + 5
    rows.iloc[::3, 3], rows.iloc[-1] = np.nan, 0.1
    labels = load_model(write_model(result.model)).assign(rows).labels
    assert labels[:-1].tolist() == result.labels[:-1].tolist()
    assert labels[-1] >= 0


def test_two_columns_have_no_shape():
    with pytest.raises(TableError, match="A shape takes at least 3"):
        cluster_table(blobs(), by_shape=True)
