"""The flags --spelling and --order, which change in a plan what the Data page can."""

import shlex
from argparse import Namespace
from typing import Any

from kmeans_core.tables.describing.doubts import other_readings
from kmeans_core.tables.planning import Plan
from kmeans_core.tables.planning.cells import categories_of
from kmeans_core.tables.planning.prepared import Prepared
from kmeans_core.tables.reading.table import Table, listed
from kmeans_core.tables.spelling.texts import key_of
from kmeans_ui.cli.files import named_columns

PARTS = ("decimal", "unit", "percent", "date_order", "clock", "tick_mark", "gap_codes", "keeps_na")


def with_spelling_flags(plan: Plan, table: Table, options: Namespace) -> Plan:
    """The plan with the changes that the `options` ask for."""
    for columns, setting in options.spelling:
        part, _, value = setting.partition("=")
        if part not in PARTS or "=" not in setting:
            raise ValueError(f"--spelling takes PART=VALUE, where PART is one of {listed(PARTS)}.")
        for name in named_columns(columns, list(table.frame.columns)):
            plan = plan.with_spelling(name, **{part: _value_of(part, value)})
    for name, text in options.order:
        known = [
            t for column in plan.block_of(name) for t in categories_of(table, column.name).texts
        ]
        answers = named_columns(text, known)
        for answer in answers:
            if key_of(answer) not in map(key_of, known):
                others = listed(f"“{each}”" for each in dict.fromkeys(known))
                raise ValueError(f"“{name}” has no answer “{answer}”. It has {others}.")
        plan = plan.with_order(name, answers)
    return plan


def _value_of(part: str, text: str) -> Any:
    if part == "keeps_na":
        if text not in ("yes", "no"):
            raise ValueError("keeps_na must be yes or no.")
        return text == "yes"
    if part != "gap_codes":
        return text
    try:
        return [float(code) for code in text.split(",") if code]
    except ValueError as error:
        raise ValueError(f"gap_codes must be numbers, as in 98,99, and not “{text}”.") from error


def flags_for_other_readings(prepared: Prepared) -> list[str]:
    """For each doubt about a column, the flag that takes the other reading."""
    lines = []
    for reading in other_readings(prepared.table, prepared.plan):
        [(part, value)] = reading.changes.items()
        text = value if isinstance(value, str) else "no" if part == "keeps_na" else ""
        flag = shlex.join(["--spelling", ",".join(reading.names), f"{part}={text}"])
        lines.append(f"To {reading.action[0].lower()}{reading.action[1:]} instead, add {flag}")
    return lines
