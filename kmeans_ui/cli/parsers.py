"""The flags of the commands."""

import argparse
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import NoReturn

from kmeans_core.data.scaling import SCALERS
from kmeans_ui.settings import MAX_K, MAX_SEED

AUTO = "auto"
MOST_PERCENT = 50
MOST_EXERCISES = 1000
DIALECTS = ("sqlite", "duckdb", "postgres")
FILE_HELP = (
    "CSV or other text, a workbook, SPSS, Stata, Parquet, JSON, ARFF, zip or gzip; "
    "- for standard input"
)
FOLDER_HELP = "where to write; other files there are left alone"


class OneLineParser(argparse.ArgumentParser):
    """Reports a mistake in one line, without the usage above it."""

    def error(self, message: str) -> NoReturn:
        """Print `message` and exit with status 2."""
        self.exit(2, f"kmeans-playground: {' '.join(message.split())}\n")


def _k(text: str) -> int | str:
    if text != AUTO and not (text.isdecimal() and 1 <= int(text) <= MAX_K):
        raise argparse.ArgumentTypeError(f"must be 1 to {MAX_K} or {AUTO}, not “{text}”")
    return text if text == AUTO else int(text)


def _percent(text: str) -> float:
    """As a share."""
    with suppress(ValueError):
        if 0 <= (percent := float(text.removesuffix("%"))) <= MOST_PERCENT:
            return percent / 100
    raise argparse.ArgumentTypeError(f"must be a percentage from 0 to {MOST_PERCENT}, not “{text}”")


def _whole(low: int, high: int) -> Callable[[str], int]:
    def read(text: str) -> int:
        if text.isdecimal() and low <= int(text) <= high:
            return int(text)
        raise argparse.ArgumentTypeError(f"must be {low} to {high:,}, not “{text}”")

    return read


def _address(text: str) -> str:
    if text.startswith(("http://", "https://")):
        return text
    raise argparse.ArgumentTypeError(f"must begin with https:// or http://, as “{text}” does not")


def cluster_parser() -> OneLineParser:
    """For `kmeans-playground cluster`."""
    parser = OneLineParser(
        prog="kmeans-playground cluster",
        description="Write a table as CSV with each row's cluster. Notes go to standard error.",
    )
    add = parser.add_argument
    add("file", metavar="FILE", help=FILE_HELP)
    add(
        "--auto",
        action="store_true",
        help="do what the Data page does: plan the columns, fill gaps and suggest k",
    )
    add("-k", type=_k, default=AUTO, metavar="N|auto", help="the number of clusters (auto)")
    add(
        "--columns",
        metavar="A,B",
        help="the columns to cluster (those that look like measurements)",
    )
    add("--scale", choices=list(SCALERS), help="how to scale them (none, or as --auto sees fit)")
    add("--seed", type=int, default=0, metavar="N", help="the seed of the starts (0)")
    add(
        "--spelling",
        nargs=2,
        action="append",
        default=[],
        metavar=("COLUMNS", "PART=VALUE"),
        help="with --auto, how to read them, as in gap_codes=98,99 or clock=m:ss",
    )
    add(
        "--order",
        nargs=2,
        action="append",
        default=[],
        metavar=("COLUMN", "LOW,HIGH"),
        help="with --auto, the order of its answers, and of those of all columns that share them",
    )
    add("--per", metavar="COLUMN", help="with --auto, make one row for each ID in this column")
    add("--weights", metavar="COLUMN", help="with --auto, how much each row counts")
    add("--by-shape", action="store_true", help="with --auto, cluster curves by shape, not level")
    add("--even", action="store_true", help="with --auto, keep the clusters' sizes even")
    add("--even-by", metavar="COLUMN", help="with --auto, keep their totals of this column even")
    add("--within", type=_percent, metavar="PERCENT", help="how near to the mean size (5)")
    add(
        "--total",
        metavar="A,B",
        help="with --auto, the columns whose sum each cluster has a share of",
    )
    add("--outcome", metavar="COLUMN", help="with --auto, the yes-or-no column to give rates of")
    add("--save-model", type=Path, metavar="M.json", help="with --auto, save a model for assign")
    add("--report", type=Path, metavar="R.html", help="with --auto, write a report")
    add("--geojson", type=Path, metavar="T.geojson", help="with --auto, write the territories")
    _add_file_flags(parser)
    return parser


def assign_parser() -> OneLineParser:
    """For `kmeans-playground assign`."""
    parser = OneLineParser(
        prog="kmeans-playground assign",
        description="Label a table's rows with a saved model. Notes go to standard error.",
    )
    parser.add_argument("model", type=Path, metavar="M.json", help="from --save-model or the app")
    parser.add_argument("file", metavar="FILE", help=FILE_HELP)
    _add_file_flags(parser)
    return parser


def sql_parser() -> OneLineParser:
    """For `kmeans-playground sql`."""
    parser = OneLineParser(
        prog="kmeans-playground sql",
        description="Print a saved model as one SELECT that adds cluster and cluster_name.",
    )
    add = parser.add_argument
    add("model", type=Path, metavar="M.json", help="from --save-model or the app")
    add("--dialect", choices=DIALECTS, default=DIALECTS[0], help="the database (sqlite)")
    add("--table", required=True, metavar="NAME", help="the table or view to label")
    return parser


def site_parser() -> OneLineParser:
    """For `kmeans-playground site`."""
    parser = OneLineParser(
        prog="kmeans-playground site",
        description="Write the playground and the lessons as plain files, for any static host.",
    )
    add = parser.add_argument
    add("folder", type=Path, metavar="FOLDER", help=FOLDER_HELP)
    add("--scene", type=Path, metavar="S.json", help="a scene file for the site to open with")
    return parser


def exercises_parser() -> OneLineParser:
    """For `kmeans-playground exercises`."""
    parser = OneLineParser(
        prog="kmeans-playground exercises",
        description="Write exercises for pencil and paper, all different, and their answer keys.",
    )
    add = parser.add_argument
    add("folder", type=Path, metavar="FOLDER", help=FOLDER_HELP)
    add("-n", type=_whole(1, MOST_EXERCISES), default=30, metavar="N", help="how many (30)")
    add("--seed", type=_whole(0, MAX_SEED), default=0, metavar="N", help="which set of them (0)")
    add("-k", type=int, choices=[2, 3], default=2, help="the number of clusters (2)")
    add("--site", type=_address, metavar="URL", help="link each sheet to this site or app")
    return parser


def _add_file_flags(parser: OneLineParser) -> None:
    add = parser.add_argument
    add("-o", "--output", type=Path, metavar="OUT", help="write here: CSV, .xlsx or .parquet")
    add("--member", metavar="NAME", help="the file in an archive")
    add("--sheet", help="the sheet of a workbook")
    add("--decimal", choices=[".", ","], metavar=".|,", help="the decimal mark")
    add("--date-order", choices=["day-first", "month-first", "year-first"], help="of 01/02/03")
    add("--keep-totals", dest="totals", action="store_const", const=False, help="cluster them too")
    add("--separator", help="a mark, or comma, semicolon, tab, bar, gaps, spaces or none")
    add("--encoding", help="for example cp1251")
    add("--skip-lines", type=int, metavar="N", help="the lines above the table")
    add("--header-rows", type=int, metavar="N", help="the rows that name the columns")
    add("--footer-rows", type=int, metavar="N", help="the rows to leave out below the table")


PARSERS = {
    "cluster": cluster_parser,
    "assign": assign_parser,
    "sql": sql_parser,
    "site": site_parser,
    "exercises": exercises_parser,
}
