"""Calls the command with each flag of release 1.0, and prints what each call writes.

Run it in a copy of this folder's parent, which holds the tables.
"""

import io
import shlex
import sys
from contextlib import redirect_stderr
from pathlib import Path

import pandas as pd

from kmeans_ui.cli import main

CALLS = [
    "shop.csv",
    "shop.csv -k auto --scale standard",
    "shop.csv -k 2 --columns age,visits --scale none",
    "shop.csv -k 3 --scale min-max --seed 1",
    "shop.csv -k 3 --scale robust -o out.csv",
    "shop.csv -k 2 --output out.xlsx",
    "- -k 2",
    "shop.xlsx -k 2 --sheet Spring",
    "shop.csv -k 2 --separator semicolon --decimal , --skip-lines 1 --header-rows 1",
    "shop.csv -k 2 --separator ';' --footer-rows 3",
    "cyrillic.txt -k 2 --encoding cp1251 --separator tab",
    "shop.csv -k 2 --columns weight",
    "shop.csv -k 0",
]

sys.stdout.reconfigure(encoding="utf-8")
for call in CALLS:
    print(f"$ kmeans-playground cluster {call}", flush=True)
    sys.stdin = io.TextIOWrapper(io.BytesIO(Path("shop.csv").read_bytes()))
    words, status = shlex.split(call), 0
    with redirect_stderr(io.StringIO()) as notes:
        try:
            main(["cluster", *words])
        except SystemExit as stop:
            status = stop.code
    if words[-1] == "out.csv":
        print("out.csv:", Path("out.csv").read_text(), sep="\n")
    if words[-1] == "out.xlsx":
        print("out.xlsx:", pd.read_excel("out.xlsx", dtype=object).to_csv(index=False), sep="\n")
    print("standard error:", notes.getvalue(), f"exit status {status}\n", sep="\n")
