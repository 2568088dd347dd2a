"""`cluster --auto` and `assign`."""

from argparse import Namespace
from dataclasses import replace
from pathlib import Path

from kmeans_core.tables.clustering import cluster_prepared
from kmeans_core.tables.model import load_model
from kmeans_core.tables.planning import propose_plan
from kmeans_core.tables.planning.prepared import prepare
from kmeans_ui.cli.files import corrections_in, named_columns, read_input, source_of, write_rows
from kmeans_ui.cli.parsers import AUTO
from kmeans_ui.cli.spelling import flags_for_other_readings, with_spelling_flags
from kmeans_ui.cli.waiting import wait_for_engine


def cluster_by_plan(options: Namespace) -> list[str]:
    """Write the labelled rows, with any model and report, and return the notes."""
    table = read_input(options)
    plan = propose_plan(table)
    if options.columns:
        plan = plan.clustering_only(named_columns(options.columns, list(table.frame.columns)))
    if options.scale:
        plan = replace(plan, scaling=options.scale)
    prepared = prepare(table, with_spelling_flags(plan, table, options))
    wait_for_engine(prepared.inliers.points)
    result = cluster_prepared(prepared, None if options.k == AUTO else options.k, options.seed)
    if options.save_model:
        result.save(options.save_model)
    if options.report:
        from kmeans_ui.presentation.html.report import write_report

        name = "Standard input" if options.file == "-" else Path(options.file).name
        options.report.write_bytes(write_report(result, result.describe(), name))
    write_rows(result.labelled_rows(), options.output)
    return [str(result), *flags_for_other_readings(prepared)]


def assign(options: Namespace) -> list[str]:
    """Write the rows as a saved model labels them, and return the notes."""
    model = load_model(options.model)
    assignment = model.assign(source_of(options), corrections_in(options))
    write_rows(assignment.rows, options.output)
    return [*assignment.notes, assignment.summary]
