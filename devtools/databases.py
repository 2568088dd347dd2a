"""Real SQLite, DuckDB and PostgreSQL, each with a DataFrame as a typed table."""

import os
import shutil
import sqlite3
import subprocess
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import duckdb
import pandas as pd
import psycopg

from devtools.server import START_TIMEOUT, free_port

TYPES = {
    "b": "BOOLEAN",
    "i": "BIGINT",
    "f": "DOUBLE PRECISION",
    "M": "TIMESTAMP",
    "m": "INTERVAL",
    "O": "TEXT",
}


def quoted(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


def run_on(connection: Any, table: str, frame: pd.DataFrame, query: str) -> pd.DataFrame:
    """What the `query` gives, with the `frame` as the `table`."""
    is_sqlite, name = isinstance(connection, sqlite3.Connection), quoted(table)
    columns = ", ".join(f"{quoted(str(n))} {TYPES[own.dtype.kind]}" for n, own in frame.items())
    connection.execute(f"DROP TABLE IF EXISTS {name}")
    connection.execute(f"CREATE TABLE {name} ({columns})")

    def literal(cell: Any) -> str:
        if pd.isna(cell):
            return "NULL"
        if isinstance(cell, pd.Timedelta):
            return f"'{cell.total_seconds()} seconds'"
        if isinstance(cell, bool) and is_sqlite:
            return str(int(cell))
        return "'" + str(cell).replace("'", "''") + "'"

    rows = (", ".join(map(literal, row)) for row in frame.astype(object).itertuples(index=False))
    connection.execute(f"INSERT INTO {name} VALUES " + ", ".join(f"({row})" for row in rows))
    cursor = connection.execute(query)
    return pd.DataFrame(cursor.fetchall(), columns=[column[0] for column in cursor.description])


@contextmanager
def connect(dialect: str) -> Iterator[Any]:
    """A connection to a fresh database."""
    if dialect == "postgres":
        with postgres() as connection:
            yield connection
    else:
        yield sqlite3.connect(":memory:") if dialect == "sqlite" else duckdb.connect()


@contextmanager
def postgres() -> Iterator[Any]:
    """A server of its own on loopback. Its C locale knows the case of ASCII letters only."""
    on_path = shutil.which("initdb")
    programs = Path(on_path or max(Path("/usr/lib/postgresql").glob("*/bin/initdb"))).parent
    # It refuses to run as root.
    user = "nobody" if hasattr(os, "geteuid") and os.geteuid() == 0 else None
    with tempfile.TemporaryDirectory() as folder:
        if user:
            shutil.chown(folder, user)
        options: dict[str, Any] = {"user": user, "cwd": folder, "stdout": subprocess.DEVNULL}
        flags = ["--username=test", "--auth=trust", "--encoding=UTF8", "--locale=C", "--no-sync"]
        subprocess.run([programs / "initdb", "-D", "data", *flags], check=True, **options)
        port = free_port()
        flags = ["-h", "127.0.0.1", "-p", str(port), "-k", "", "-F", "--log_min_messages=fatal"]
        server = subprocess.Popen([programs / "postgres", "-D", "data", *flags], **options)
        try:
            with _when_it_answers(port) as connection:
                yield connection
        finally:
            server.terminate()
            server.wait()


def _when_it_answers(port: int) -> Any:
    deadline = time.monotonic() + START_TIMEOUT
    while True:
        try:
            address = f"host=127.0.0.1 port={port} user=test dbname=postgres"
            return psycopg.connect(address, autocommit=True)
        except psycopg.OperationalError:
            if time.monotonic() > deadline:
                raise
            time.sleep(0.05)
