"""A plan as JSON values, for model files and scene files.

The readers trust nothing. A value that does not suit raises KeyError, TypeError or ValueError.
"""

from collections.abc import Mapping
from dataclasses import asdict
from typing import Any

from kmeans_core.common.validation import LARGEST_VALUE
from kmeans_core.data.scaling import SCALERS
from kmeans_core.tables.planning.grouping import check_grouping
from kmeans_core.tables.planning.plan import (
    AUTOMATIC,
    ColumnPlan,
    EvenSizes,
    Grouping,
    Kind,
    Plan,
    Role,
    Summary,
    Treatment,
)
from kmeans_core.tables.spelling import Spelling


def write_column(column: ColumnPlan) -> dict[str, Any]:
    """One column's plan."""
    return {
        "name": column.name,
        "role": column.role,
        "treatment": column.treatment,
        "reason": column.reason,
        "answers": dict(column.answers),
        "gap_code": column.gap_code,
        "unit": column.unit,
        "spelling": column.spelling and column.spelling.particulars(),
        "block": column.block,
        "kind": column.kind,
    }


def read_column(given: Mapping[str, Any]) -> ColumnPlan:
    """What `write_column` wrote."""
    gap_code = given["gap_code"]
    return ColumnPlan(
        text_of(given["name"]),
        Role(given["role"]),
        Treatment(given["treatment"]),
        text_of(given["reason"]),
        _numbers_by_word(given["answers"]),
        None if gap_code is None else _number_of(gap_code),
        text_of(given["unit"]),
        None if given.get("spelling") is None else _read_spelling(given["spelling"]),
        text_of(given.get("block", "")),
        Kind(given.get("kind", "")),
    )


def _read_spelling(given: Mapping[str, Any]) -> Spelling:
    parts = dict(given)
    others: dict[str, Any] = {
        "gap_codes": tuple(map(_number_of, parts.pop("gap_codes", ()))),
        "powers": tuple(int(_number_of(power)) for power in parts.pop("powers", ())),
        "guessed": tuple(map(text_of, parts.pop("guessed", ()))),
        "chosen": tuple(map(text_of, parts.pop("chosen", ()))),
        "scales": _numbers_by_word(parts.pop("scales", {})),
        "months": _numbers_by_word(parts.pop("months", {})),
        "keeps_na": parts.pop("keeps_na", False) is True,
    }
    others |= {name: text_of(value) for name, value in parts.items()}
    return Spelling(**others)


def _numbers_by_word(given: Any) -> dict[str, float]:
    return {text_of(word): _number_of(number) for word, number in dict(given).items()}


def write_plan(plan: Plan) -> dict[str, Any]:
    """A whole plan."""
    return {
        "columns": list(map(write_column, plan.columns)),
        "scaling": plan.scaling,
        "fill_gaps": plan.fill_gaps,
        "flag_outliers": plan.flag_outliers,
        "row_names": plan.row_names,
        "weights": plan.weights,
        "by_shape": plan.by_shape,
        "per": write_grouping(plan.per),
    } | ({"even": asdict(plan.even)} if plan.even else {})


def read_plan(given: Mapping[str, Any]) -> Plan:
    """What `write_plan` wrote."""
    if given["scaling"] not in (AUTOMATIC, *SCALERS):
        raise ValueError("the scaling is unknown")
    return Plan(
        tuple(map(read_column, given["columns"])),
        given["scaling"],
        given["fill_gaps"] is True,
        given["flag_outliers"] is True,
        None if given["row_names"] is None else text_of(given["row_names"]),
        None if given.get("weights") is None else text_of(given["weights"]),
        given.get("by_shape") is True,
        read_grouping(given.get("per")),
        None if given.get("even") is None else _read_even(given["even"]),
    )


def _read_even(given: Mapping[str, Any]) -> EvenSizes:
    by = None if given["by"] is None else text_of(given["by"])
    return EvenSizes(by, _number_of(given["within"]))


def write_grouping(grouping: Grouping | None) -> dict[str, Any] | None:
    """How a log is summarised."""
    if grouping is None:
        return None
    return {
        "column": grouping.column,
        "summaries": [summary._asdict() for summary in grouping.summaries],
        "sources": list(map(write_column, grouping.sources)),
        "periods": dict(grouping.periods),
    }


def read_grouping(given: Mapping[str, Any] | None) -> Grouping | None:
    """What `write_grouping` wrote."""
    if given is None:
        return None
    summaries = (
        Summary(*(text_of(summary[part]) for part in Summary._fields))
        for summary in given["summaries"]
    )
    periods = {
        text_of(name): (_number_of(first), _number_of(last))
        for name, (first, last) in dict(given["periods"]).items()
    }
    sources = tuple(map(read_column, given["sources"]))
    grouping = Grouping(text_of(given["column"]), tuple(summaries), sources, periods)
    check_grouping(grouping)
    return grouping


def text_of(value: Any) -> str:
    """The value, if it is text."""
    if not isinstance(value, str):
        raise TypeError("text was expected")
    # JSON can spell half a character, which nothing downstream can encode.
    return value.encode(errors="replace").decode()


def _number_of(value: Any) -> float:
    if type(value) not in (int, float) or not abs(value) <= LARGEST_VALUE:
        raise ValueError("a number was expected")
    return float(value)
