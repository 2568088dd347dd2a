"""`cluster --auto`, `assign` and `sql`."""

import shlex
from argparse import Namespace
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from operator import call
from pathlib import Path
from typing import Any

from kmeans_core.common.saving import Pieces
from kmeans_core.common.threads import parallel_map
from kmeans_core.tables.clustering import check_places, cluster_prepared, with_even
from kmeans_core.tables.fitting import kernels_for_plan, points_to_fit
from kmeans_core.tables.model import load_model
from kmeans_core.tables.model_file import write_model
from kmeans_core.tables.planning import Plan, propose_plan
from kmeans_core.tables.planning.prepared import Prepared, prepare
from kmeans_core.tables.planning.proposal import propose_for_each
from kmeans_core.tables.reading.table import Table
from kmeans_ui.cli.files import corrections_in, named_columns, read_input, source_of
from kmeans_ui.cli.outputs import check_outputs, print_bytes, write_results
from kmeans_ui.cli.parsers import AUTO
from kmeans_ui.cli.spelling import flags_for_other_readings, with_spelling_flags
from kmeans_ui.cli.status_line import StatusLine
from kmeans_ui.cli.waiting import loading_meanwhile, wait_for_engine
from kmeans_ui.presentation.sql_notes import what_sql_expects


def cluster_by_plan(options: Namespace, status: StatusLine) -> list[str]:
    """Write the labelled rows, with any model and report, and return the notes."""
    if options.within is not None and not options.even and options.even_by is None:
        raise ValueError("--within needs --even or --even-by.")
    check_outputs(options)
    status.begin("Reading")
    with loading_meanwhile(options.file):
        table = read_input(options)
        status.begin("Preparing the columns")
        prepared = prepare(table, _plan_for(table, options))
    if options.geojson:
        if pair := prepared.unused_places:
            flag = shlex.join(["--columns", ",".join(pair)])
            raise ValueError(f"--geojson needs clusters of places. Add {flag}")
        check_places(prepared)
    wait_for_engine(points_to_fit(prepared)[0], status, *kernels_for_plan(prepared))
    status.begin("Clustering")
    k = None if options.k == AUTO else options.k
    result = cluster_prepared(prepared, k, options.seed, status.report)
    names = list(prepared.table.frame.columns)
    amount = options.total and named_columns(options.total, names)
    result = result.focused(amount, options.outcome)
    status.begin("Describing and measuring")
    # Describing alone would leave cores idle.
    tasks: list[Callable[[], Any]] = [partial(result.labelled_rows, status.report), result.__str__]
    rows, summary = parallel_map(call, tasks)
    more: dict[Path, Pieces] = {}
    if options.save_model:
        more[options.save_model] = [write_model(result.model)]
    if options.geojson:
        more[options.geojson] = [result.to_geojson()]
    if options.report:
        from kmeans_ui.presentation.html.report import write_report

        name = "Standard input" if options.file == "-" else Path(options.file).name
        more[options.report] = [write_report(result, result.describe(), name)]
    write_results(rows, options.output, status, result.sheets, more)
    return [summary, *flags_for_other_readings(prepared), *_flags_for_other_questions(prepared)]


def _plan_for(table: Table, options: Namespace) -> Plan:
    def with_columns(plan: Plan) -> Plan:
        names = [column.name for column in plan.columns]
        return (
            plan.clustering_only(named_columns(options.columns, names)) if options.columns else plan
        )

    if options.per is None:
        plan = propose_plan(table, weights=options.weights, by_shape=options.by_shape)
        plan = with_spelling_flags(with_columns(plan), table, options)
    else:
        # The spellings are those of the log, and the columns those that are made of it.
        plan = with_spelling_flags(propose_plan(table), table, options)
        plan = propose_for_each(table, plan, options.per, options.weights, options.by_shape)
        plan = with_columns(plan)
    plan = with_even(
        plan, options.even if options.even_by is None else options.even_by, options.within
    )
    return replace(plan, scaling=options.scale) if options.scale else plan


def _flags_for_other_questions(prepared: Prepared) -> list[str]:
    offers = [
        ("make one row for each", "--per", prepared.repeating_id),
        ("weight the rows by it", "--weights", prepared.likely_weights),
        ("cluster by place", "--columns", ",".join(prepared.unused_places or ())),
    ]
    lines = [f"To {aim}, add {shlex.join([flag, name])}" for aim, flag, name in offers if name]
    if prepared.sequence and not prepared.is_by_shape:
        lines.append("The columns are a sequence. To go by shape and not by level, add --by-shape")
    return lines


def sql(options: Namespace) -> list[str]:
    """Print a saved model as SQL, and return the notes."""
    model = load_model(options.model)
    query = model.to_sql(options.table, options.dialect)
    print_bytes([f"{query}\n".encode()])
    return [what_sql_expects(model)]


def assign(options: Namespace, status: StatusLine) -> list[str]:
    """Write the rows as a saved model labels them, and return the notes."""
    check_outputs(options)
    status.begin("Reading and labelling")
    model = load_model(options.model)
    assignment = model.assign(source_of(options), corrections_in(options))
    write_results(assignment.rows, options.output, status)
    return [*assignment.notes, assignment.summary]
