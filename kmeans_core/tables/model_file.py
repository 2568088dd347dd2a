"""A model as versioned JSON. docs/sharing.md describes the format."""

import json
from collections.abc import Mapping
from dataclasses import asdict, dataclass
from typing import Any

import numpy as np

from kmeans_core.common import saved_json
from kmeans_core.common.arrays import Floats
from kmeans_core.common.validation import LARGEST_VALUE
from kmeans_core.data.scaling import SCALERS, Scaling
from kmeans_core.tables.describing.evenness import NEW_ROWS
from kmeans_core.tables.describing.naming import tidy_name
from kmeans_core.tables.planning.cycles import period_of
from kmeans_core.tables.planning.encoder import Encoder, Fences
from kmeans_core.tables.planning.features import Source, feature_names
from kmeans_core.tables.planning.gaps import LEAST_NOISE, MOST_DIRECTIONS, GapFiller
from kmeans_core.tables.planning.kinds.evidence import MOST_CATEGORIES
from kmeans_core.tables.planning.plan import Grouping, Treatment
from kmeans_core.tables.planning.plan_json import (
    read_column,
    read_grouping,
    text_of,
    write_column,
    write_grouping,
)
from kmeans_core.tables.reading.layout import Layout, are_sound
from kmeans_core.tables.spelling.texts import key_of

FORMAT = "kmeans-playground-model"
VERSION = 4
MOST_BYTES = 20 * 2**20
SAVE_AGAIN = "Save the model again from its table."


class ModelError(ValueError):
    """A file cannot be opened as a model. The message says why and what to do."""


@dataclass(frozen=True, eq=False)
class ModelFields:
    """What a model's file holds. `Model` describes the fields, and puts them to use."""

    encoder: Encoder
    centers: Floats
    names: tuple[str, ...]
    reaches: Floats
    layout: Layout | None = None
    per: Grouping | None = None
    prices: Floats | None = None


def write_model(model: ModelFields) -> bytes:
    """The `model` as the bytes of a JSON file."""
    encoder = model.encoder
    document = {
        "format": FORMAT,
        "version": _oldest_version_for(model),
        "names": model.names,
        "plan": [
            write_column(source.column)
            | {"knee": source.knee, "categories": source.categories, "in_steps": source.in_steps}
            | ({"in_shape": True} if source.in_shape else {})
            for source in encoder.sources
        ],
        "layout": model.layout and asdict(model.layout),
        "centers": model.centers,
        "reaches": model.reaches,
        "scaling": encoder.scaling._asdict(),
        "gaps": encoder.filler and encoder.filler._asdict(),
        "fences": encoder.fences and encoder.fences._asdict(),
    }
    if model.per:
        document["per"] = write_grouping(model.per)
    if model.prices is not None:
        document |= {"prices": model.prices, "note": NEW_ROWS}
    return json.dumps(document, indent=1, default=np.ndarray.tolist).encode()


def _oldest_version_for(model: ModelFields) -> int:
    sources = model.encoder.sources
    if model.prices is not None:
        return 4
    if model.per or any(source.in_shape for source in sources):
        return 3
    # A model of version 1 stays one, since it has to be read by the rules of that.
    return 2 if model.layout or any(source.column.spelling for source in sources) else 1


def is_saved_model(content: bytes) -> bool:
    """Whether some bytes look like a model file, and not like a table."""
    return saved_json.has_format(content, FORMAT)


def read_model(content: bytes) -> ModelFields:
    """The fields of the model in a file. Raises `ModelError`, which says what to do."""
    if not is_saved_model(content):
        raise ModelError(
            "This file is not a saved model. Choose the JSON file that was saved with the clusters."
        )
    if len(content) > MOST_BYTES:
        raise ModelError(f"This model is larger than {MOST_BYTES // 2**20} MB, which is the limit.")
    try:
        document = saved_json.parse(content)
        version = document["version"]
        if document["format"] != FORMAT or type(version) is not int or version < 1:
            raise ValueError("its format is unknown")
        if version <= VERSION:
            return _read_fields(document)
    except saved_json.TooManyValues as error:
        raise ModelError(f"This model cannot be opened: {error}, which is the limit.") from error
    except MemoryError as error:
        raise ModelError("There is not enough memory to open this model.") from error
    except KeyError as error:
        raise ModelError(f"This model is damaged: it lacks {error}. {SAVE_AGAIN}") from error
    except (ValueError, TypeError, AttributeError, OverflowError, IndexError) as error:
        raise ModelError(f"This model is damaged or cut short. {SAVE_AGAIN}") from error
    raise ModelError(
        f"A newer release made this model (format {version}, where this one reads {VERSION}). "
        "Update kmeans-playground, or save the model again with this release."
    )


def _read_fields(document: Mapping[str, Any]) -> ModelFields:
    sources = tuple(map(_read_source, document["plan"]))
    if len({source.column.name for source in sources}) < len(sources):
        raise ValueError("a column stands twice")
    names = tuple(tidy_name(text_of(name)) for name in _listed(document["names"]))
    k, d = len(names), len(feature_names(sources))
    given = document["scaling"]
    if k == 0 or d == 0 or given["name"] not in SCALERS:
        raise ValueError("it has no clusters, no columns or an unknown scaling")
    scaling = Scaling(given["name"], _array(given["offset"], d), _positive(given["unit"], d))
    filler = fences = None
    if (given := document["gaps"]) is not None:
        n_directions = min(len(given["directions"][0]), MOST_DIRECTIONS)
        filler = GapFiller(
            _array(given["means"], d),
            _positive(given["deviations"], d),
            _array(given["directions"], d, n_directions, largest=d),
            max(float(_positive(given["noise"])), LEAST_NOISE),
        )
    if (given := document["fences"]) is not None:
        lows, highs, middle = (_array(given[part], d) for part in ("lows", "highs", "middle"))
        fences = Fences(lows, highs, middle, float(_positive(given["radius"])))
    encoder = Encoder(sources, scaling, filler, fences)
    centers, reaches = _array(document["centers"], k, d), _array(document["reaches"], k)
    layout = None if document.get("layout") is None else _read_layout(document["layout"])
    per = read_grouping(document.get("per"))
    if per and not {s.column.name for s in sources} <= {s.name for s in per.summaries}:
        raise ValueError("a column is not among those that the log gives")
    prices = _array(document["prices"], k, largest=1e300) if "prices" in document else None
    return ModelFields(encoder, centers, names, reaches, layout, per, prices)


def _read_layout(given: Mapping[str, Any]) -> Layout:
    if not are_sound(corrections := dict(given["corrections"])):
        raise ValueError("a correction is unknown")
    texts = {
        name: text_of(given[name])
        for name in ("sheet", "member", "encoding", "separator", "decimal", "footer")
    }
    text_columns = tuple(map(text_of, _listed(given["text_columns"])))
    return Layout(**texts, corrections=corrections, text_columns=text_columns)


def _read_source(given: Mapping[str, Any]) -> Source:
    categories = tuple(map(text_of, _listed(given["categories"])))
    knee = float(_array(given["knee"]))
    n_distinct = len(set(map(key_of, categories)))
    if knee < 0 or not len(categories) == n_distinct <= MOST_CATEGORIES:
        raise ValueError("a knee is negative, or categories stand twice or are too many")
    column = read_column(given)
    if (column.treatment == Treatment.TICKS and not categories) or (
        period_of(column) and categories
    ):
        raise ValueError("the categories do not suit the treatment")
    in_shape = given.get("in_shape") is True
    if in_shape and (categories or knee or column.treatment != Treatment.NUMBER):
        raise ValueError("a shape is made of plain numbers")
    return Source(column, knee, categories, given["in_steps"] is True, in_shape)


def _listed(value: Any) -> list[Any]:
    if not isinstance(value, list):
        raise TypeError("a list was expected")
    return value


def _array(value: Any, *shape: int, largest: float = 10 * LARGEST_VALUE) -> Floats:
    array = np.array(value, dtype=np.float64)
    if array.shape != shape or not (np.abs(array) <= largest).all():
        raise ValueError("numbers are missing or out of range")
    return array


def _positive(value: Any, *shape: int) -> Floats:
    array = _array(value, *shape)
    if not (array > 0).all():
        raise ValueError("a number must be above zero")
    return array
