"""What the commands write, and the checks that come before the work."""

import errno
import os
import signal
import stat
import sys
import threading
from argparse import Namespace
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from itertools import combinations
from pathlib import Path
from typing import TextIO

import pandas as pd

from kmeans_core.common.saving import (
    Pieces,
    are_one_file,
    check_writable,
    naming_errors,
    save_files,
)
from kmeans_core.tables.export.spreadsheets import csv_pieces
from kmeans_core.tables.export.workbooks import to_xlsx
from kmeans_ui.cli.status_line import StatusLine

OUTPUT_FLAGS = ("output", "save_model", "report", "geojson")
ENDED_BY_SIGNAL = 128
"""Shells expect this status, plus the number of the signal."""
ENDING_SIGNALS = [each for each in signal.Signals if each.name in ("SIGTERM", "SIGHUP")]
"""Windows lacks the second."""


def check_outputs(options: Namespace) -> None:
    """Raise unless each output can be written, and would destroy no input and no other output."""
    outputs: list[Path] = [vars(options)[flag] for flag in OUTPUT_FLAGS if vars(options).get(flag)]
    inputs = list(_files_read(options))
    for output in outputs:
        if output.is_file() and any(os.path.samestat(output.stat(), each) for each in inputs):
            raise ValueError(f"Writing {output} would overwrite the input. Choose another name.")
        if options.output is None and _is_standard_output(output):
            raise ValueError(f"The rows already go to {output}. Choose another name.")
        check_writable(output)
    for output, other in combinations(outputs, 2):
        if are_one_file(output, other):
            raise ValueError(
                f"Two outputs have the same name, {output}. Choose another for one of them."
            )


def _files_read(options: Namespace) -> Iterator[os.stat_result]:
    for name in (options.file, getattr(options, "model", None)):
        # The reader has its own words for a file that is not there.
        with suppress(OSError, AttributeError):
            if name:
                yield os.fstat(sys.stdin.fileno()) if name == "-" else Path(name).stat()


def _is_standard_output(path: Path) -> bool:
    is_a_file = path.is_file() and _goes_to_a_file(sys.stdout)
    return is_a_file and os.path.samestat(path.stat(), os.fstat(sys.stdout.fileno()))


def is_workbook(output: Path | None) -> bool:
    """Whether the rows go to Excel's own format."""
    return output is not None and output.suffix.lower() == ".xlsx"


@contextmanager
def _tidying_up_if_terminated() -> Iterator[None]:
    """`kill` or a closed terminal would otherwise leave a half-written file beside the output."""
    may_handle = threading.current_thread() is threading.main_thread()
    ours = [s for s in ENDING_SIGNALS if may_handle and signal.getsignal(s) == signal.SIG_DFL]
    for each in ours:
        signal.signal(each, lambda number, _: sys.exit(ENDED_BY_SIGNAL + number))
    try:
        yield
    finally:
        for each in ours:
            signal.signal(each, signal.SIG_DFL)


@_tidying_up_if_terminated()
def write_results(
    rows: pd.DataFrame,
    output: Path | None,
    status: StatusLine,
    sheets: Callable[[], dict[str, pd.DataFrame]] = dict,
    more: dict[Path, Pieces] | None = None,
) -> None:
    """Write the `rows` to `output` or else to standard output, and `more` files with them.

    A workbook gets the `sheets` too.
    """
    files = dict(more or {})
    status.begin("Writing")
    if output:
        with naming_errors(output):
            files[output] = _content_for(output, rows, sheets, status)
    # Whoever reads a pipe may stop early, which must not cost the other files.
    pipes = {path: files.pop(path) for path in list(files) if path.exists() and not path.is_file()}
    save_files(files)
    if pipes or (output is None and not _goes_to_a_file(sys.stdout)):
        # The rows, or what the next command makes of them, are about to fill the terminal.
        status.end()
    with _as_a_closed_pipe():
        save_files(pipes)
    if output is None:
        print_bytes(csv_pieces(rows, for_excel=False, progress=status.report))


def _content_for(
    output: Path,
    rows: pd.DataFrame,
    sheets: Callable[[], dict[str, pd.DataFrame]],
    status: StatusLine,
) -> Pieces:
    if is_workbook(output):
        return [to_xlsx(rows, sheets(), progress=status.report)]
    if output.suffix.lower() == ".parquet":
        from kmeans_core.tables.export.parquet import to_parquet

        return [to_parquet(rows)]
    return csv_pieces(rows, progress=status.report)


def _goes_to_a_file(stream: TextIO) -> bool:
    with suppress(OSError):
        return stat.S_ISREG(os.fstat(stream.fileno()).st_mode)
    return False


def print_bytes(pieces: Pieces) -> None:
    """Write to standard output. Raises `BrokenPipeError` if its reader has gone."""
    try:
        with _as_a_closed_pipe():
            sys.stdout.buffer.writelines(pieces)
            sys.stdout.flush()
    except OSError as error:
        # Python would fail again when it flushes at exit, so what is left goes nowhere.
        with suppress(OSError):
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        raise OSError(error.errno, error.strerror, "Standard output") from error


@contextmanager
def _as_a_closed_pipe() -> Iterator[None]:
    """Windows calls it an invalid argument."""
    try:
        yield
    except OSError as error:
        if error.errno == errno.EINVAL:
            raise BrokenPipeError(errno.EPIPE, os.strerror(errno.EPIPE)) from error
        raise
