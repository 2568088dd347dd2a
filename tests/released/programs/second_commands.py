"""Calls the commands with each flag that the second release added, and prints what they write.

Run it in a copy of this folder's parent, which holds the tables.
"""

import io
import shlex
import zipfile
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path

import pandas as pd

from kmeans_ui.cli import main

CALLS = [
    "cluster members.csv --auto",
    "cluster members.csv --auto -k 2 --columns age,visits --scale robust --seed 1",
    "cluster members.csv --auto --save-model saved.json --report report.html -o out.csv",
    "assign saved.json members.csv",
    "assign model.json members.csv --separator comma --decimal . --encoding utf-8 -o out.csv",
    "assign model.json both.zip --member members.csv --header-rows 1 --footer-rows 20",
    "cluster both.zip --member shop.csv -k 2",
    "cluster members.csv --save-model saved.json",
    "assign model.json shop.csv",
]

with zipfile.ZipFile("both.zip", "w") as archive:
    for name in ("members.csv", "shop.csv"):
        archive.write(name)
for call in CALLS:
    words, status = shlex.split(call), 0
    # The notes are for people, and their words are free to change.
    with (
        Path("printed.csv").open("w") as printed,
        redirect_stdout(printed),
        redirect_stderr(io.StringIO()),
    ):
        try:
            main(words)
        except SystemExit as stop:
            status = stop.code
    print(f"$ kmeans-playground {call}\nexit status {status}")
    if not status:
        rows = pd.read_csv("out.csv" if "-o" in words else "printed.csv")
        print(list(rows), rows["cluster"].tolist(), rows["distance"].sum().item(), sep="\n")
print("report:", Path("report.html").read_text(encoding="utf-8").lower().startswith("<!doctype"))
