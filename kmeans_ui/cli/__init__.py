"""The `kmeans-playground` command: open the app, label a table, or write files for a class."""

import os
import runpy
import signal
import sys
import warnings
from argparse import Namespace
from collections.abc import Sequence

from kmeans_core import __version__
from kmeans_ui.cli.overheads import keep_blas_from_spinning, quick_turns, seldom_collecting
from kmeans_ui.cli.status_line import StatusLine
from kmeans_ui.presentation.refusals import OUT_OF_MEMORY
from kmeans_ui.server.app_folder import APP_FOLDER

USAGE = """\
usage: kmeans-playground [STREAMLIT FLAGS]      open the app, for example with --server.port=8600
       kmeans-playground cluster FILE --auto    label a table's rows; see cluster --help
       kmeans-playground assign M.json FILE     label new rows with a saved model
       kmeans-playground sql M.json --table T   print a saved model as SQL
       kmeans-playground site FOLDER            write the playground and lessons as a static site
       kmeans-playground exercises FOLDER -n 60 write homework sheets and their answer keys
       kmeans-playground --version              print the version"""
COMMANDS = ("cluster", "assign", "sql", "site", "exercises")
INTERRUPTED = 130
"""The status by which shells know that Ctrl-C ended a command."""


def main(arguments: Sequence[str] | None = None) -> None:
    """Run the command with these `arguments`, by default those of the process.

    ["cluster", FILE, ...] and ["assign", MODEL, FILE, ...] label a table, and ["sql", MODEL, ...]
    prints a query. ["site", FOLDER] and ["exercises", FOLDER, ...] write files for a class. With
    nothing, or with flags for Streamlit, it opens the app. Bad input prints one line and raises
    `SystemExit` with status 2. Ctrl-C prints nothing, and gives status 130.
    """
    words = list(sys.argv[1:] if arguments is None else arguments)
    if words and words[0] in COMMANDS:
        keep_blas_from_spinning()
        try:
            with seldom_collecting(), quick_turns():
                _carry_out(words[0], words[1:])
        except KeyboardInterrupt:
            if arguments is None and os.name == "posix":
                # A shell leaves its loop only if the signal itself has ended the command.
                signal.signal(signal.SIGINT, signal.SIG_DFL)
                signal.raise_signal(signal.SIGINT)
            sys.exit(INTERRUPTED)
    elif words[:1] in (["-h"], ["--help"]):
        print(USAGE)
    elif words[:1] == ["--version"]:
        print(f"kmeans-playground {__version__}")
    elif words and not words[0].startswith("-"):
        from kmeans_ui.cli.parsers import cluster_parser

        cluster_parser().error(f"There is no command “{words[0]}”. Try kmeans-playground --help.")
    else:
        open_app(words)


def _carry_out(command: str, words: list[str]) -> None:
    from kmeans_ui.cli.parsers import PARSERS

    parser = PARSERS[command]()
    options = parser.parse_args(words)
    try:
        # The notes are printed last, so that a failure prints nothing but its own line.
        with warnings.catch_warnings(record=True) as caught, StatusLine() as status:
            notes = _run(command, options, status)
        print(*(each.message for each in caught), *notes, sep="\n", file=sys.stderr)
    except BrokenPipeError:
        # A reader such as `head` has all that it wants.
        pass
    except OSError as error:
        parser.error(f"{error.filename}: {error.strerror}." if error.filename else str(error))
    except ValueError as error:
        parser.error(str(error))
    except MemoryError:
        parser.error(OUT_OF_MEMORY)


def _run(command: str, options: Namespace, status: StatusLine) -> list[str]:
    if command in ("site", "exercises"):
        from kmeans_ui.cli import teaching

        return (teaching.site if command == "site" else teaching.exercises)(options, status)
    # These bring in pandas, which opening the app and --help should not wait for.
    if command == "cluster" and not options.auto:
        from kmeans_ui.cli.plain import cluster_plainly

        return cluster_plainly(options, status)
    from kmeans_ui.cli import planned

    if command == "sql":
        return planned.sql(options)
    return (planned.assign if command == "assign" else planned.cluster_by_plan)(options, status)


def open_app(flags: Sequence[str] | None = None) -> None:
    """Start the server with these `flags` for Streamlit, by default those of the process."""
    from kmeans_ui.server.hosts import keep_to_itself

    keep_to_itself()
    words = sys.argv[1:] if flags is None else flags
    sys.argv = ["streamlit", "run", str(APP_FOLDER / "app.py"), *words]
    # What `python -m streamlit` does, which is the way in that Streamlit promises to keep.
    runpy.run_module("streamlit", run_name="__main__")
