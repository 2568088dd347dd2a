"""Sentences on all that was done to a table on the way to its clusters."""

import numpy as np
import pandas as pd

from kmeans_core.common.arrays import Mask
from kmeans_core.common.plurals import count_of
from kmeans_core.data.dominance import describe_dominance
from kmeans_core.data.scaling import NO_SCALING, SCALERS
from kmeans_core.tables.describing.doubts import other_readings
from kmeans_core.tables.describing.rounding import spoken_date
from kmeans_core.tables.planning.cells import numbers_of
from kmeans_core.tables.planning.features import feature_names
from kmeans_core.tables.planning.plan import AUTOMATIC, ColumnPlan, Periods, Plan, Role, Treatment
from kmeans_core.tables.planning.prepared import Prepared
from kmeans_core.tables.reading.cells.numbers import LONGEST_QUOTE, code_note, unread_note
from kmeans_core.tables.reading.table import ROWS_TO_NAME, Table, listed, name_rows

MOST_QUOTED = 3
BY_SHAPE = (
    "The rows are clustered by shape: each is measured against its own mean and standard "
    "deviation, so that its level does not count."
)
COUNTS_LESS, COUNTS_MORE = 0.8, 1.25


def reading_notes(table: Table, plan: Plan) -> list[str]:
    """The reader's notes as far as they still hold under the `plan`, and then the plan's doubts."""
    instead: dict[str, list[str]] = {}
    for column in (*plan.columns, *(plan.per.sources if plan.per else ())):
        instead |= {code_note(column.name, code): [] for code in column.gap_codes}
        if (cells := table.unread.get(column.name)) is not None:
            instead[unread_note(column.name, cells)] = _notes_on_unread(table, column, cells)
    notes = [new for note in table.notes for new in instead.get(note, [note])]
    doubts = (reading.note for reading in other_readings(table, plan))
    return [*notes, *(note for note in doubts if note not in notes)]


def _notes_on_unread(table: Table, column: ColumnPlan, cells: "pd.Series[str]") -> list[str]:
    """The plan may make sense of cells that were no numbers to the reader, such as 45+."""
    if column.answers:
        return []
    rows = cells.index.to_numpy()
    is_gap = np.isnan(numbers_of(table.take(rows, [column.name]), column)) | (
        column.role == Role.IGNORE
    )
    notes = [unread_note(column.name, cells[is_gap])] if is_gap.any() else []
    if not is_gap.all():
        example = table.take(rows[~is_gap][:1], [column.name])
        read_as = f"“{cells[~is_gap].iloc[0]}” was read as {numbers_of(example, column)[0]:,.15g}"
        notes.append(f"In “{column.name}”, {read_as}, and other such cells likewise.")
    return notes


def scaling_note(prepared: Prepared, with_weights: bool = True) -> str:
    """How the columns were brought to one scale. `with_weights` adds which count more or less."""
    scaling, encoder = prepared.plan.scaling, prepared.encoder
    if prepared.is_of_places and encoder.scaling.name == NO_SCALING:
        return "The rows are clustered as places on a globe, by their distance in kilometres."
    if prepared.is_by_shape and encoder.scaling.name == NO_SCALING:
        return BY_SHAPE
    if prepared.is_by_shape:
        return f"{BY_SHAPE} All columns are then brought to one scale."
    if scaling == NO_SCALING:
        return "The columns are not scaled."
    if scaling != AUTOMATIC:
        return f"The columns have {SCALERS[scaling].title.lower()} scaling."
    if encoder.weights is None:
        return "The columns seem to share one unit, so they are not scaled."
    note = "Each column is scaled by its spread, so that its unit does not matter."
    if not with_weights:
        return note
    names = np.array(feature_names(encoder.sources))
    if len(more := names[encoder.weights >= COUNTS_MORE]):
        note += f" Counting more, for values that fall into heaps: {listed(more)}."
    if len(less := names[encoder.weights <= COUNTS_LESS]):
        note += f" Counting less, for showing little sign of groups: {listed(less)}."
    return note


def column_notes(prepared: Prepared) -> list[str]:
    """Which columns were used, and how."""
    clustered = listed(column.name for column in prepared.plan.having(Role.CLUSTER))
    return [f"Clustered: {clustered}.", *treatment_notes(prepared.plan), scaling_note(prepared)]


def treatment_notes(plan: Plan) -> list[str]:
    """Which clustered columns were changed, and why the others are not clustered."""
    clustered, notes = plan.having(Role.CLUSTER), []
    for treatment, words in [
        (Treatment.LOG, "With a log"),
        (Treatment.YES_NO, "Yes and no as 1 and 0"),
        (Treatment.ORDERED, "Ordered answers as numbers"),
        (Treatment.TICKS, "Each tick as a yes or a no"),
        (Treatment.HOUR, "On a circle, which wraps at midnight"),
        (Treatment.BEARING, "On a circle, which wraps at 360°"),
    ]:
        if names := [column.name for column in clustered if column.treatment == treatment]:
            notes.append(f"{words}: {listed(names)}.")
    if names := [c.name for c in clustered if c.block and c.treatment == Treatment.CATEGORY]:
        notes.append(f"As categories, until their answers are put in order: {listed(names)}.")
    for role, words in [(Role.DESCRIBE, "Only describing"), (Role.IGNORE, "Ignored")]:
        by_reason: dict[str, list[str]] = {}
        for column in plan.having(role):
            if column.name != plan.weights:
                by_reason.setdefault(column.why, []).append(column.name)
        groups = [f"{listed(names)} ({reason})" for reason, names in by_reason.items()]
        if groups:
            notes.append(f"{words}: {'; '.join(groups)}.")
    return notes


def row_notes(prepared: Prepared) -> list[str]:
    """Which rows were set aside, filled in or found far from the rest."""
    dataset, notes = prepared.dataset, left_out_of_the_log(prepared)
    if dataset.n_set_aside:
        why = "a gap in the clustered columns"
        if prepared.encoder.filler:
            why = "having no value in any clustered column"
        count = count_of(dataset.n_set_aside, "row")
        notes.append(f"{count} set aside for {why}: {name_rows(dataset.set_aside)}.")
    for name, texts in prepared.unreadable.items():
        quoted = listed(f"“{text[:LONGEST_QUOTE]}”" for text in texts[:MOST_QUOTED])
        notes.append(f"“{name}” holds cells such as {quoted}, which count as gaps.")
    if prepared.filled.any():
        count = count_of(int(prepared.filled.sum()), "row")
        notes.append(f"Gaps were filled in {count}, from their other columns.")
    if prepared.far.any():
        notes.append(
            f"Far from the rest, so placed in {_its_cluster(prepared.plan)} without shaping it: "
            f"{name_points(prepared, prepared.far)}."
        )
    return notes


def question_notes(prepared: Prepared) -> list[str]:
    """What a row stands for, and how much it counts."""
    plan, notes = prepared.plan, []
    if plan.per and prepared.log:
        n_rows, n_ids = (len(table.frame) for table in (prepared.log, prepared.table))
        notes.append(
            f"The log's {n_rows:,} rows were made into {n_ids:,}, one for each “{plan.per.column}”."
        )
        notes += recency_notes(plan.per.periods)
    if plan.weights:
        notes.append(f"The rows are weighted by “{plan.weights}”.")
    return notes


def left_out_of_the_log(prepared: Prepared) -> list[str]:
    """A note on the log's columns of which nothing was made, if there are such."""
    if (grouping := prepared.plan.per) is None or prepared.log is None:
        return []
    used = {grouping.column, *(summary.source for summary in grouping.summaries)}
    names = listed(f"“{name}”" for name in prepared.log.frame.columns if name not in used)
    return (
        [f"Nothing was made of the log's {names}, which cannot be summed or averaged."]
        if names
        else []
    )


def _shape_warning(prepared: Prepared) -> str | None:
    if not prepared.is_by_shape or prepared.sequence:
        return None
    return "These columns are no known sequence. Their shape means something only in one unit."


def recency_notes(periods: Periods) -> list[str]:
    """The day from which each recency counts back."""
    return [
        f"The days since the last “{name}” are counted on {spoken_date(last)}."
        for name, (_, last) in periods.items()
    ]


def weight_warnings(prepared: Prepared) -> list[str]:
    """The rows whose weight, or whose amount to be evened out, is negative or missing."""
    plan, said = prepared.plan, []
    kinds = [
        (prepared.row_weights, f"The weight “{plan.weights}”", "counts for nothing"),
        (prepared.row_amounts, f"“{plan.even and plan.even.by}”", "adds nothing to its size"),
    ]
    for values, name, effect in kinds:
        faults = [("negative", values.negative), ("missing", values.missing)] if values else []
        said += [
            f"{name} is {fault} in {name_rows(rows)}. Such a row joins {_its_cluster(plan)}, "
            f"but {effect}."
            for fault, rows in faults
            if len(rows)
        ]
    return said


def _its_cluster(plan: Plan) -> str:
    return "the cluster on its side of the borders" if plan.even else "the nearest cluster"


def repeating_id_note(prepared: Prepared) -> str | None:
    """That the table is a log, if it is, and its rows are clustered as they are."""
    if (name := prepared.repeating_id) is None:
        return None
    n_ids = prepared.table.frame[name].nunique()
    return f"“{name}” repeats: the rows are clustered one by one, and not its {n_ids:,} IDs."


def unused_weights_note(prepared: Prepared) -> str | None:
    """That a column looks like weights, if one does, and is not used so."""
    name = prepared.likely_weights
    return name and f"“{name}” looks like a weight, but each row counts the same."


def unused_places_note(prepared: Prepared) -> str | None:
    """That the rows have places, if they have and are clustered by something else."""
    pair = prepared.unused_places
    return pair and f"“{pair[0]}” and “{pair[1]}” give each row a place."


def warnings_on(prepared: Prepared) -> list[str]:
    """What may make the result wrong, the gravest first."""
    found = [
        *weight_warnings(prepared),
        dominance_note(prepared),
        _shape_warning(prepared),
        *reading_notes(prepared.table, prepared.plan),
    ]
    return [warning for warning in found if warning]


def open_questions(prepared: Prepared) -> list[str]:
    """Signs that another question may be the one to ask of this table."""
    return [note for note in (repeating_id_note(prepared), unused_weights_note(prepared)) if note]


def name_points(prepared: Prepared, which: Mask) -> str:
    """The first few of the dataset's points that are marked in `which`, by name and row."""
    points = np.flatnonzero(which)
    rows = prepared.dataset.source_rows[points]
    if prepared.plan.row_names is None:
        return name_rows(rows)
    names = prepared.row_names(points[:ROWS_TO_NAME])
    named = [f"{name} (row {row + 1})" for name, row in zip(names, rows, strict=False)]
    return listed([*named, *rows[ROWS_TO_NAME:]])


def dominance_note(prepared: Prepared) -> str | None:
    """A warning if a scaling that the user chose lets one or two columns decide."""
    if prepared.plan.scaling == AUTOMATIC or prepared.is_of_places:
        return None
    return describe_dominance(prepared.inliers)
