"""Controls that show how a table was read, and correct it."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

import streamlit as st

from kmeans_core.tables.describing.plan_lines import DATE_ORDERS
from kmeans_core.tables.reading.table import Table
from kmeans_core.tables.reading.text.code_pages import CODE_PAGES
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.settings import Field
from kmeans_ui.shell.reading import corrected
from kmeans_ui.widgets.controls import bound, choice_box, number_box

AS_IN_THE_MODEL = ""
CHOICES = {
    "separator": {
        "comma": "Comma",
        "semicolon": "Semicolon",
        "tab": "Tab",
        "bar": "Bar",
        "spaces": "Any space",
        "gaps": "Tabs or wide gaps",
        "none": "None: one column",
    },
    "decimal": {".": "Point: 1,234.5", ",": "Comma: 1.234,5"},
    "date_order": {AS_IN_THE_MODEL: "As in the model", **DATE_ORDERS},
    "encoding": {
        name: name.upper() for name in ("utf-8", "utf-16", "utf-16-le", "utf-16-be", "utf-32")
    }
    | CODE_PAGES,
}
TITLES = {
    "member": "File in the archive",
    "sheet": "Sheet",
    "separator": "Separator",
    "decimal": "Decimal mark",
    "date_order": "Dates",
    "encoding": "Encoding",
    "skip_lines": "Lines above the table",
    "header_rows": "Header rows",
    "footer_rows": "Footer rows",
}
SWITCHES = {"asides": "Leave out section titles and preamble", "totals": "Give totals no cluster"}
COLUMN_TYPES = {".": "Numbers, decimal point", ",": "Numbers, decimal comma", "text": "Text"}


def show_read_options(
    workspace: Workspace,
    key: str,
    table: Table,
    overrides: Mapping[str, Any],
    read_with: Callable[[dict[str, Any]], None],
) -> None:
    """Draw a control for each assumption. A change calls `read_with` with all the corrections."""

    def override(option: str, value: Any) -> None:
        read_with(corrected(overrides, option, value))

    assumed = table.assumed
    choices = CHOICES | {
        "sheet": {sheet: sheet for sheet in table.sheets},
        "member": {name: name for name in table.members},
    }
    with st.container(horizontal=True):
        for name, title in TITLES.items():
            if (value := getattr(assumed, name)) is None:
                continue
            if name in choices:
                draw = partial(choice_box, title, {value: value} | choices[name], value)
            else:
                draw = partial(number_box, Field(title, high=max(10_000, value)), value)
            with st.container(width=190):
                bound(workspace, f"{key}-{name}", value, draw, partial(override, name))
    with st.container(horizontal=True, vertical_alignment="bottom"):
        if assumed.column_types:
            _show_column_type(workspace, key, table, overrides, override)
        for name, label in SWITCHES.items():
            if (is_on := getattr(assumed, name)) is not None:
                box = partial(_switch, label, is_on)
                bound(workspace, f"{key}-{name}", is_on, box, partial(override, name))
        if overrides and st.button("Forget my corrections", key=f"{key}-forget"):
            read_with({})


def _show_column_type(
    workspace: Workspace,
    key: str,
    table: Table,
    overrides: Mapping[str, Any],
    override: Callable[[str, Any], None],
) -> None:
    types = table.assumed.column_types
    column = st.selectbox("Read the column", list(types), width=190, key=f"{key}-which")
    is_typed = table.frame[column].dtype.kind in "bmM"
    kinds = COLUMN_TYPES | ({"text": "The file's own type"} if is_typed else {})
    with st.container(width=230):
        bound(
            workspace,
            # The browser keeps the words that it shows for as long as the key stays.
            f"{key}-column-{list(types).index(column)}-{is_typed}",
            types[column],
            partial(choice_box, "as", kinds, types[column]),
            lambda kind: override(
                "column_types", {**overrides.get("column_types", {}), column: kind}
            ),
        )


def _switch(label: str, value: bool, key: str) -> bool:
    return st.checkbox(label, value, key=key)
