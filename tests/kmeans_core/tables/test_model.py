import json
from contextlib import suppress
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from devtools.greedy_files import empty_lists
from kmeans_core import TableError, cluster_table, load_model
from kmeans_core.tables.model_file import FORMAT, ModelError, write_model
from kmeans_core.tables.reading import limits
from tests.kmeans_core.made_up_tables import GROUPS, as_bytes, blobs
from tests.kmeans_core.strategies import damaged

SAVED = Path(__file__).with_name("model-v1.json")


def untidy():
    rng = np.random.default_rng(0)
    frame = blobs(
        name=[f"Secret {row}" for row in range(150)],
        spend=rng.lognormal(3 + GROUPS, 1).round(2),
        mood=np.array(["Disagree", "Neutral", "Agree"])[GROUPS],
        plan=np.array(["basic", "plus", "family"])[GROUPS],
    )
    frame.loc[[3, 70], "width"], frame.loc[9, "height"] = np.nan, 5000
    return frame


@pytest.fixture(scope="module")
def result():
    columns = ["height", "width", "spend", "mood", "plan"]
    return cluster_table(as_bytes(untidy()), 5, columns=columns).renamed({2: "Loyal"})


def test_a_saved_model_gives_its_own_rows_their_labels_in_any_order(result, tmp_path):
    result.save(tmp_path / "model.json")
    model, shuffled = load_model(tmp_path / "model.json"), untidy().sample(frac=1, random_state=0)
    assigned = model.assign(shuffled.iloc[:, ::-1].rename(columns={"height": "HEIGHT "}))
    np.testing.assert_array_equal(assigned.labels, result.labels[shuffled.index])
    assert set(assigned.rows["cluster_name"][assigned.labels == 1]) == {"Loyal"}
    assert shuffled.index[assigned.far].tolist() == [9]
    for row in (3, 9, 120):
        assert model.assign(as_bytes(untidy().loc[[row]])).labels == [result.labels[row]]


def test_a_model_holds_none_of_the_rows(result):
    saved = write_model(result.model)
    assert b"Secret" not in saved
    numbers = set(untidy().select_dtypes("number").to_numpy().ravel())
    held = []
    json.loads(saved, parse_float=lambda text: held.append(float(text)))
    assert numbers.isdisjoint(held)


def test_a_model_of_version_1_labels_as_it_did():
    model = load_model(SAVED)
    expected = np.array([2, 0, 1])[GROUPS]
    expected[9] = 0  # The outlier.
    assert model.assign(untidy()).labels.tolist() == expected.tolist()
    assert model.names[1] == "Loyal"


def test_a_row_between_the_clusters_is_far_from_every_one():
    new = pd.DataFrame({"height": [10, 20], "width": [10, 20]})
    assigned = cluster_table(blobs()).assign(new)
    assert (assigned.far.tolist(), assigned.notes) == (
        [False, True],
        ("Far from every cluster: row 2.",),
    )


def test_a_missing_column_and_an_unseen_category_are_named(result):
    with pytest.raises(TableError, match="needs “spend”, which this table lacks"):
        result.assign(untidy().drop(columns="spend"))
    assigned = result.assign(untidy().head(2).assign(plan=["basic", "student"], mood="Livid"))
    assert "“mood” holds “Livid”, which the model has not seen" in assigned.notes[0]
    assert "“plan” holds “student”, which the model has not seen" in assigned.notes[1]
    assert (assigned.labels >= 0).all()


def changed(**changes):
    return json.dumps(json.loads(SAVED.read_bytes()) | changes).encode()


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (changed(version=5), "newer release.*Update"),
        (changed(centers=[[1, 2]]), "damaged.*Save the model again"),
        (changed(names="abc"), "damaged"),
        (SAVED.read_bytes()[:900], "cut short"),
        (b"a,b\n1,2\n", "not a saved model"),
    ],
    ids=range(5),
)
def test_a_bad_model_gets_a_sentence(content, cause):
    with pytest.raises(ModelError, match=cause):
        load_model(content)


def places_in(value):
    keys = value if isinstance(value, dict) else range(len(value))
    for key in keys:
        yield value, key
        if isinstance(value[key], dict | list):
            yield from places_in(value[key])


ODD_VALUES = [
    None,
    True,
    -1,
    0,
    1e-320,
    1e140,
    10**400,
    float("nan"),
    "date",
    "\ud800",
    [],
    {},
    [[]],
]


@settings(max_examples=150)
@given(st.data())
def test_any_changed_value_gives_labels_or_our_own_error(data):
    document = json.loads(SAVED.read_bytes())
    places = list(places_in(document))
    owner, key = places[data.draw(st.integers(0, len(places) - 1))]
    owner[key] = data.draw(st.sampled_from(ODD_VALUES))
    with suppress(ModelError, TableError):
        labels = load_model(json.dumps(document).encode()).assign(untidy().head(12)).labels
        assert set(labels) <= {0, 1, 2}


@settings(max_examples=150)
@given(damaged(SAVED.read_bytes()))
def test_altered_bytes_are_refused_or_give_a_model_that_labels(content):
    with suppress(ModelError, TableError):
        assert len(load_model(content).assign(untidy()).labels) == 150


@pytest.mark.parametrize(("megabytes", "cause"), [(3, "1,000,000 values"), (22, "20 MB")])
def test_a_model_is_measured_before_it_is_parsed(megabytes, cause):
    with pytest.raises(ModelError, match=cause):
        load_model(empty_lists(FORMAT, megabytes))


def test_categories_cannot_make_a_table_too_large(result, monkeypatch):
    monkeypatch.setattr(limits, "MOST_CELLS", 150 * 6)
    with pytest.raises(
        TableError, match=r"3 categories in all.*room for 2.*“plan” \(3\).*128 rows"
    ):
        result.model.assign(untidy())
