"""The `kmeans-playground` command: open the app, or cluster a file."""

import argparse
import os
import sys
from collections.abc import Sequence
from dataclasses import fields
from pathlib import Path
from typing import NoReturn

import kmeans_core
from kmeans_core.arrays import Floats
from kmeans_core.engine.background import REASON, Loading
from kmeans_core.engine.inputs import is_small
from kmeans_core.engine.parts import Part, for_searching
from kmeans_core.scaling import NO_SCALING, SCALERS
from kmeans_ui.presentation.advice import describe_dominance, describe_set_aside
from kmeans_ui.server.app_folder import APP_FOLDER
from kmeans_ui.settings import MAX_K

USAGE = """\
usage: kmeans-playground [STREAMLIT FLAGS]    open the app, for example with --server.port=8600
       kmeans-playground cluster FILE ...     label a table's rows; see cluster --help"""
AUTO = "auto"
BAR_WIDTH = 40


class OneLineParser(argparse.ArgumentParser):
    """Reports a mistake in one line, without the usage above it."""

    def error(self, message: str) -> NoReturn:
        """Print `message` and exit with status 2."""
        self.exit(2, f"kmeans-playground: {' '.join(message.split())}\n")


def main(arguments: Sequence[str] | None = None) -> None:
    """Run the command with these `arguments`, by default those of the process.

    ["cluster", FILE, ...] labels a table. With nothing, or with flags for Streamlit, it opens the
    app. Bad input prints one line and raises `SystemExit` with status 2.
    """
    words = list(sys.argv[1:] if arguments is None else arguments)
    parser = _cluster_parser()
    if words[:1] == ["cluster"]:
        try:
            _cluster(parser.parse_args(words[1:]))
        except BrokenPipeError:
            # A reader such as `head` has closed the pipe. Python would complain of that again when
            # it flushes at exit, so what is left goes nowhere.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        except (ValueError, OSError) as error:
            parser.error(str(error))
    elif words[:1] in (["-h"], ["--help"]):
        print(USAGE)
    elif words and not words[0].startswith("-"):
        parser.error(f"There is no command “{words[0]}”. Try kmeans-playground --help.")
    else:
        open_app(words)


def open_app(flags: Sequence[str] | None = None) -> None:
    """Start the server with these `flags` for Streamlit, by default those of the process."""
    from streamlit.web.cli import main as streamlit

    from kmeans_ui.server.hosts import keep_to_itself

    keep_to_itself()
    words = sys.argv[1:] if flags is None else flags
    streamlit(["run", str(APP_FOLDER / "app.py"), *words], prog_name="streamlit")


def _k(text: str) -> int | str:
    if text != AUTO and not (text.isdecimal() and 1 <= int(text) <= MAX_K):
        raise argparse.ArgumentTypeError(f"must be 1 to {MAX_K} or {AUTO}, not “{text}”")
    return text if text == AUTO else int(text)


def _cluster_parser() -> OneLineParser:
    parser = OneLineParser(
        prog="kmeans-playground cluster",
        description="Write a table as CSV with each row's cluster. Notes go to standard error.",
    )
    add = parser.add_argument
    add("file", metavar="FILE", help="CSV or other text, ARFF or xlsx; - for standard input")
    add("-k", type=_k, default=AUTO, metavar="N|auto", help="the number of clusters (auto)")
    add(
        "--columns",
        metavar="A,B",
        help="the columns to cluster (those that look like measurements)",
    )
    add("--scale", choices=list(SCALERS), default=NO_SCALING, help="how to scale them (none)")
    add("--seed", type=int, default=0, metavar="N", help="the seed of the starts (0)")
    add("-o", "--output", type=Path, metavar="OUT", help="write here, as xlsx if it ends so")
    add("--sheet", help="the sheet of a workbook")
    add("--decimal", choices=[".", ","], metavar=".|,", help="the decimal mark")
    add("--separator", help="a mark, or comma, semicolon, tab, bar, gaps, spaces or none")
    add("--encoding", help="for example cp1251")
    add("--skip-lines", type=int, metavar="N", help="the skip lines of the table")
    add("--header-rows", type=int, metavar="N", help="the header rows of the table")
    add("--footer-rows", type=int, metavar="N", help="the footer rows of the table")
    return parser


def _cluster(options: argparse.Namespace) -> None:
    from kmeans_core.table import ReadOptions
    from kmeans_core.table.model import name_rows
    from kmeans_core.table.suggesting import suggest_columns

    reading_flags = {field.name for field in fields(ReadOptions)}
    overrides = {name: value for name, value in vars(options).items() if name in reading_flags}
    if options.output and options.output.resolve() == Path(options.file).resolve():
        raise ValueError("The output would overwrite the input. Choose another name.")
    source = sys.stdin.buffer.read() if options.file == "-" else options.file
    table = kmeans_core.read_table(source, **overrides)
    columns = (
        _named(options.columns, table.numeric_columns)
        if options.columns
        else suggest_columns(table)
    )
    dataset = table.to_dataset(columns).scaled(options.scale)
    if len(dataset) == 0:
        raise ValueError("No row has a number in all of the chosen columns.")

    from kmeans_core.results import spreadsheets
    from kmeans_core.results.clustered import cluster_dataset

    _wait_for_engine(dataset.points)
    notes = [*table.notes, describe_dominance(dataset)]
    if dataset.n_set_aside:
        notes.append(f"{describe_set_aside(dataset)}: {name_rows(dataset.set_aside)}.")
    k = options.k
    if k == AUTO:
        choice = kmeans_core.choose_k(dataset.points, random_state=0)
        while choice.at_edge and choice.k < MAX_K:
            choice = kmeans_core.choose_k(dataset.points, min(2 * choice.k, MAX_K), random_state=0)
        k = choice.k
        notes.append(f"Chose k = {k}, with {choice.confidence} confidence. {choice.reason}")
    clustered = cluster_dataset(dataset, k, options.seed)
    rows = clustered.labelled_rows(table)
    if options.output is None:
        sys.stdout.buffer.write(spreadsheets.to_csv(rows).encode())
        sys.stdout.flush()
    elif options.output.suffix.lower() == ".xlsx":
        options.output.write_bytes(spreadsheets.to_xlsx(rows))
    else:
        options.output.write_bytes(spreadsheets.to_csv(rows).encode())
    # The notes are printed last, so that a failure prints nothing but its own line.
    notes.append(f"Clustered {len(dataset):,} rows on {', '.join(columns)}, with k = {k}:")
    notes.append(clustered.center_table().to_string(index=False))
    print(*filter(None, notes), sep="\n", file=sys.stderr)


def _wait_for_engine(X: Floats) -> None:
    """Tell a person at a terminal why a large table has to wait. Elsewhere it waits in silence."""
    if is_small(X) or not sys.stderr.isatty():
        return
    loading, explained = Loading([*for_searching(X), Part.SILHOUETTE], urgent=True), False
    for share in loading.progress():
        if not loading.is_compiling:
            continue
        if not explained:
            print(REASON, file=sys.stderr)
            explained = True
        print(
            f"\r[{'#' * int(BAR_WIDTH * share):{BAR_WIDTH}}]", end="", file=sys.stderr, flush=True
        )
    if explained:
        print(f"\r[{'#' * BAR_WIDTH}]", file=sys.stderr)


def _named(text: str, known: list[str]) -> list[str]:
    """Split at commas, except at those inside a name of the table's."""
    parts, names = text.split(","), []
    while parts:
        joined = [",".join(parts[:count]).strip() for count in range(len(parts), 0, -1)]
        names.append(next((name for name in joined if name in known), joined[-1]))
        del parts[: names[-1].count(",") + 1]
    return names
