"""`cluster` without --auto: the columns as they are, and the verdict's k."""

from argparse import Namespace
from functools import partial

import kmeans_core
from kmeans_core.data.dominance import describe_dominance
from kmeans_core.data.scaling import NO_SCALING
from kmeans_core.tables.clustered import cluster_dataset
from kmeans_core.tables.planning.plain_columns import MOST_SUGGESTED, suggest_columns
from kmeans_core.tables.reading.table import name_rows
from kmeans_ui.cli.files import named_columns, read_input
from kmeans_ui.cli.outputs import check_outputs, write_results
from kmeans_ui.cli.parsers import AUTO
from kmeans_ui.cli.status_line import StatusLine
from kmeans_ui.cli.waiting import wait_for_engine
from kmeans_ui.presentation.advice import describe_set_aside
from kmeans_ui.settings import MAX_K

NEED_AUTO = [
    "per",
    "weights",
    "by_shape",
    "total",
    "outcome",
    "even",
    "even_by",
    "within",
    "geojson",
]


def cluster_plainly(options: Namespace, status: StatusLine) -> list[str]:
    """Write the labelled rows, and return the notes."""
    if options.save_model or options.report:
        raise ValueError("A model and a report need --auto.")
    if options.spelling or options.order:
        raise ValueError("--spelling and --order need --auto.")
    for flag in NEED_AUTO:
        # A tolerance of 0 counts as given.
        if (value := getattr(options, flag)) or isinstance(value, float):
            raise ValueError(f"--{flag.replace('_', '-')} needs --auto.")
    check_outputs(options)
    status.begin("Reading")
    table = read_input(options)
    if not table.numeric_columns:
        raise ValueError("There is no numeric column in this file. --auto reads words and units.")
    if options.columns:
        columns = named_columns(options.columns, [*table.numeric_columns, *table.aliases])
    else:
        columns = list(suggest_columns(table))
    dataset = table.to_dataset(columns).scaled(options.scale or NO_SCALING)
    if len(dataset) == 0:
        raise ValueError("No row has a number in all of the chosen columns. --auto fills gaps.")

    wait_for_engine(dataset.points, status)
    notes = list(table.notes)
    if dominance := describe_dominance(dataset):
        notes += [dominance, "With --auto, each column is scaled as it needs."]
    if not options.columns and len(table.numeric_columns) > len(columns) == MOST_SUGGESTED:
        notes.append(f"Only the first {MOST_SUGGESTED} columns are taken. --auto takes them all.")
    if dataset.n_set_aside:
        notes.append(f"{describe_set_aside(dataset)}: {name_rows(dataset.set_aside)}.")
    k = options.k
    if k == AUTO:
        status.begin("Choosing k")
        choose = partial(
            kmeans_core.choose_k, dataset.points, random_state=0, progress=status.report
        )
        choice = choose()
        while choice.at_edge and choice.k < MAX_K:
            choice = choose(min(2 * choice.k, MAX_K))
        k = choice.k
        notes.append(f"Chose k = {k}, with {choice.confidence} confidence. {choice.reason}")
        if k == 1:
            notes.append("So all rows are in one cluster. --auto divides them into useful slices.")
    status.begin("Clustering")
    clustered = cluster_dataset(dataset, k, options.seed)
    status.begin("Measuring each row")
    write_results(clustered.labelled_rows(table), options.output, status)
    notes.append(f"Clustered {len(dataset):,} rows on {', '.join(columns)}, with k = {k}:")
    notes.append(clustered.center_table().to_string(index=False))
    return notes
