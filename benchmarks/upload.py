"""From choosing a file on the Data page to its described clusters, in a real browser."""

import io
import statistics
import tempfile
import time
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd
from playwright.sync_api import Browser

from benchmarks.recipe import tutorial_recipe
from benchmarks.report import print_header, print_machine, print_row, seconds
from devtools.browser import Visitor, chromium, new_page
from devtools.server import serve
from kmeans_core.engine.warm_up import warm_up
from kmeans_ui.presentation.numbers import duration

ALL_IS_DRAWN = """[
    ".km-table", "[class*=st-key-figure-profile] .scatterlayer", ".st-key-result .xtitle"
].every((part) => document.querySelector(part)?.textContent.includes("item_"))"""
REPEATS = 3
SECONDS_TO_LOAD_THE_ENGINE = 15


def customers(n_rows: int, n_columns: int, answers: bool) -> bytes:
    """Five overlapping groups with an ID, a category and 1% of gaps: amounts, or Likert answers."""
    rng, d = np.random.default_rng(0), n_columns - 2
    values = rng.normal(rng.normal(size=(5, d))[rng.integers(5, size=n_rows)])
    if answers:
        values = (values + 4).round().clip(1, 7)
    else:
        values[:, ::3] = np.exp(values[:, ::3])
        values = (values * 10 ** rng.uniform(0, 3, d)).round(2)
    values[rng.random(values.shape) < 0.01] = np.nan
    frame = pd.DataFrame(values, columns=[f"item_{letter}" for letter in "abcdefghijklmnopqr"[:d]])
    frame.insert(0, "customer_id", np.arange(n_rows) + 10_000)
    frame["region"] = rng.choice(["north", "south", "east", "west"], n_rows)
    return frame.to_csv(index=False).encode()


def upload_time(browser: Browser, url: str, path: Path) -> float:
    page = new_page(browser)
    page.goto(f"{url}/data")
    page.get_by_text("The clusters side by side").wait_for()
    Visitor(page).settle()
    page.locator(".st-key-result .point").first.wait_for()
    # As long as it takes to find a file.
    time.sleep(2)
    began = time.perf_counter()
    page.locator("input[type=file]").first.set_input_files(path)
    page.wait_for_function(ALL_IS_DRAWN, polling=50)
    Visitor(page).next_frame()
    took = time.perf_counter() - began
    page.context.close()
    return took


def main() -> None:
    print_machine("streamlit", "scikit-learn")
    warm_up()
    print_header("Table", "upload to result", "the recipe, in a script")
    with serve() as server, chromium("chromium-headless-shell") as browser:
        new_page(browser).goto(f"{server.url}/data")
        time.sleep(SECONDS_TO_LOAD_THE_ENGINE)
        for shape, answers in [((5000, 20), False), ((5000, 20), True), ((300_000, 12), False)]:
            content = customers(*shape, answers)
            with tempfile.TemporaryDirectory() as folder:
                (path := Path(folder) / "customers.csv").write_bytes(content)
                ours = statistics.median(
                    upload_time(browser, server.url, path) for _ in range(REPEATS)
                )
            frame = pd.read_csv(io.BytesIO(content)).drop(columns="customer_id")
            theirs = seconds(partial(tutorial_recipe, frame))
            title = f"{shape[0]:,} × {shape[1]}, {'answers' if answers else 'amounts'}"
            print_row([title, duration(ours), duration(theirs)])


if __name__ == "__main__":
    main()
