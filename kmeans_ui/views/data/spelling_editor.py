"""Controls for how one column is written, and for the order of its answers."""

import re
from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

import streamlit as st

from kmeans_core.common.plurals import count_of
from kmeans_core.common.validation import LARGEST_VALUE
from kmeans_core.tables.describing.doubts import codes_in_words
from kmeans_core.tables.describing.plan_lines import CLOCKS, DATE_ORDERS, TICK_MARKS
from kmeans_core.tables.planning import ColumnPlan, Treatment
from kmeans_core.tables.planning.cells import categories_in
from kmeans_core.tables.planning.prepared import Prepared
from kmeans_core.tables.planning.row_sample import sample_rows
from kmeans_core.tables.spelling import Spelling
from kmeans_core.tables.spelling.spelling import (
    AS_WRITTEN,
    CLOCK,
    DATE,
    FRACTIONS_UP,
    NUMBER,
    PERCENT_DOWN,
    TICKS,
)
from kmeans_core.tables.spelling.texts import key_of
from kmeans_ui.presentation.markdown import as_text
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.server import session
from kmeans_ui.views.data.plan_changes import adopt, respell
from kmeans_ui.views.data.read_options import CHOICES
from kmeans_ui.widgets.controls import bound, choice_box

PERCENTS = {AS_WRITTEN: "50% is 50", FRACTIONS_UP: "0.5 is 50%, so 50", PERCENT_DOWN: "50% is 0.5"}
WITH_ANSWERS = (Treatment.CATEGORY, Treatment.ORDERED)
MOST_ANSWERS = 30
WIDTH = 170


def show_spelling(workspace: Workspace, prepared: Prepared) -> None:
    """Draw a choice of column, and the controls that its kind of cell has."""
    columns = prepared.plan.columns_read
    names = [column.name for column in columns]
    # The first column that needs a person's word, so that its controls are in view at once.
    first = next((column.name for column in columns if _needs_a_word(column)), names[0])
    last = session.widget_value("spelt-column")
    with st.container(horizontal=True, vertical_alignment="bottom"):
        index = names.index(last if last in names else first)
        name = st.selectbox("How to read", names, index, key="spelt-column", width=WIDTH)
        column = columns[names.index(name)]
        _Controls(workspace, prepared, column).show()
    if column.treatment in WITH_ANSWERS and column in prepared.plan.columns:
        _show_order(workspace, prepared, column)


def _needs_a_word(column: ColumnPlan) -> bool:
    is_unordered = bool(column.block) and column.treatment == Treatment.CATEGORY
    return is_unordered or bool(column.spelling and column.spelling.guessed)


class _Controls:
    """Each sets one attribute of the column's spelling."""

    def __init__(self, workspace: Workspace, prepared: Prepared, column: ColumnPlan) -> None:
        self.workspace, self.prepared, self.column = workspace, prepared, column
        self.spelling = column.spelling or Spelling()
        is_summarised = column not in prepared.plan.columns
        self.table = prepared.log if is_summarised and prepared.log else prepared.table

    def show(self) -> None:
        spelling, cells = self.spelling, self.table.frame[self.column.name]
        if self.column.spelling is None:
            st.caption("It is read as it was when the scene was saved.")
        elif spelling.form == NUMBER and not self.column.answers:
            self._show_for_numbers(is_text=cells.dtype.kind == "O")
        elif spelling.form == DATE and spelling.date_order:
            self._menu("date_order", "Order", DATE_ORDERS)
        elif spelling.form == CLOCK and cells.dtype.kind == "O":
            self._menu("clock", "20:15 is", CLOCKS)
        elif spelling.form == TICKS:
            self._menu("tick_mark", "Between the ticks", TICK_MARKS)
        elif self.column.treatment == Treatment.CATEGORY and (cells == "NA").any():
            draw = partial(st.checkbox, "NA is a value, and no gap", spelling.keeps_na)
            self._bind("keeps_na", spelling.keeps_na, draw)
        elif self.column.treatment not in WITH_ANSWERS:
            st.caption("Its cells can be read in one way only.")

    def _show_for_numbers(self, is_text: bool) -> None:
        spelling, table = self.spelling, self.table
        if is_text or self.column.name in table.written:
            self._menu("decimal", "Decimal mark", CHOICES["decimal"], spelling.decimal or ".")
        if spelling.unit == "%":
            self._menu("percent", "Percent", PERCENTS)
        elif is_text or self.column.name in table.unread:
            hint = "Cells in another unit are converted if they can be, and are otherwise gaps."
            draw = partial(st.text_input, "Unit", spelling.unit, 20, width=110, help=hint)
            self._bind("unit", spelling.unit, draw, str.strip)
        codes = codes_in_words(self.column.gap_codes)
        label = "Codes for no answer"
        draw = partial(st.text_input, label, codes, 100, placeholder="such as 99, -9", width=WIDTH)
        self._bind("gap_codes", codes, draw, _codes_in)

    def _menu(self, part: str, label: str, titles: Mapping[str, str], shown: str = "") -> None:
        shown = shown or getattr(self.spelling, part)
        with st.container(width=WIDTH):
            self._bind(part, shown, partial(choice_box, label, titles, shown))

    def _bind(
        self,
        part: str,
        shown: Any,
        draw: Callable[..., Any],
        read: Callable[[Any], Any] = lambda x: x,
    ) -> None:
        def change(given: Any) -> None:
            try:
                changes = {part: read(given)}
            except ValueError as error:
                self.workspace.notice = f"{error} Nothing was changed."
                st.rerun()
            respell(self.workspace, self.prepared.plan, [self.column.name], changes)

        name = f"spelling-{part}-{self.prepared.plan.columns_read.index(self.column)}"
        bound(self.workspace, name, shown, lambda key: draw(key=key), change)


def _codes_in(text: str) -> list[float]:
    words = [word for word in re.split(r"[,;\s]+", text.replace("−", "-")) if word]
    for word in words:
        if not re.fullmatch(r"-?\d+(\.\d+)?", word) or abs(float(word)) > LARGEST_VALUE:
            raise ValueError(f"“{word}” is no number. List the codes like this: 99, -9.")
    return list(map(float, words))


def _show_order(workspace: Workspace, prepared: Prepared, column: ColumnPlan) -> None:
    """The answers are picked one by one, and the plan changes only when that is done."""
    block = prepared.plan.block_of(column.name)
    rows = prepared.table.take(
        sample_rows(len(prepared.table.frame), 50_000), [c.name for c in block]
    )
    spelt = {key_of(text): text for each in block for text in categories_in(rows, each).texts}
    if not 2 <= len(spelt) <= MOST_ANSWERS:
        return
    known = sorted(spelt.keys() & column.answers.keys(), key=column.answers.__getitem__)
    whose = f"the {count_of(len(block), 'column')} that share them" if len(block) > 1 else ""
    key = f"order-{block[0].name}-{hash(tuple(known))}"
    with st.form(key, border=False), st.container(horizontal=True, vertical_alignment="bottom"):
        picked = st.multiselect(
            f"The answers from lowest to highest, for {whose or as_text(column.name)}",
            list(spelt.values()),
            [spelt[answer] for answer in known],
            placeholder="Pick the lowest first",
            help="An answer that you leave out, such as “Don’t know”, counts as a gap.",
            wrap=True,
        )
        is_done = st.form_submit_button("Use this order")
    if is_done and len(picked) < 2:
        st.caption("Pick at least two answers.")
    elif is_done:
        adopt(workspace, prepared.plan.with_order(column.name, picked))
