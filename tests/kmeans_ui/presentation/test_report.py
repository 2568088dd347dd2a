from html.parser import HTMLParser
from itertools import takewhile

import numpy as np
import pandas as pd
import pytest

from kmeans_core import __version__, cluster_table
from kmeans_ui.presentation.charts.scatter import TITLE
from kmeans_ui.presentation.html.report import write_report
from tests.kmeans_core.made_up_tables import GROUPS, blobs, draw

TRAP = '<img src="http://127.0.0.1:9/">{{ 7 * 7 }}'


class Page(HTMLParser):
    def __init__(self, result, name="shop.csv"):
        super().__init__()
        self.tags, self.text = [], ""
        self.feed(write_report(result, result.describe(), name).decode())

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))

    def handle_data(self, data):
        self.text += data


def test_it_needs_no_other_file_and_a_tables_text_stays_text():
    frame = blobs(kind=np.array([TRAP, "b", "c"])[GROUPS], name=[f"{TRAP}{i}" for i in range(150)])
    result = cluster_table(frame.rename(columns={"height": TRAP})).renamed({1: TRAP})
    page = Page(result, TRAP)
    assert not [tag for tag, has in page.tags if tag == "script" or {"src", "href"} & set(has)]
    for words in (
        f"{TRAP}: 3 separate groups",
        f"all {TRAP}",
        f"Rule: {TRAP}",
        "stable when resampled (1.00)",
    ):
        assert words in page.text


@pytest.mark.parametrize(
    "frame",
    [
        blobs()[["width"]],
        blobs(depth=GROUPS * 1.5),
        np.exp(blobs() / 2),
        pd.DataFrame(draw([[0, 175], [30, 185], [60, 200]]), columns=["lat", "lon"]),
    ],
    ids=["one column", "three", "logs", "a map"],
)
def test_every_row_and_centre_lies_inside_the_picture(frame):
    tags = Page(cluster_table(frame, 3)).tags
    title, bottom = ("The territories", 492) if "lat" in frame else (TITLE, 372)
    start = next(at for at, (_, has) in enumerate(tags) if has.get("aria-label") == title)
    picture = takewhile(
        lambda tag: tag[0] != "svg" or "aria-label" not in tag[1], tags[start + 1 :]
    )
    circles = [has for tag, has in picture if tag == "circle"]
    places = np.array([[float(circle["cx"]), float(circle["cy"])] for circle in circles])
    assert len(places) == 153
    # One column has no axis on the left.
    left = 12 if frame.shape[1] == 1 else 84
    assert ((places > [left, 12]) & (places < [696, bottom])).all()


def words_of(result):
    return " ".join(Page(result).text.split())


def test_it_opens_with_the_shares_and_ends_with_what_a_paper_needs():
    frame = blobs(spend=draw([10, 20, 70]), kind=["a", "b", None] * 50)
    text = words_of(cluster_table(frame, 3))
    headings = ["of the rows and 70% of spend", "What tells the clusters apart", "as k grows"]
    headings += [
        "Means and standard",
        "Cross-tables",
        "criteria for each k",
        "Methods",
        "References",
    ]
    places = [text.index(heading) for heading in headings]
    assert places == sorted(places)
    assert f"{frame.height[:50].mean():.2f} ({frame.height[:50].std():.2f})" in text
    assert "no value16 (32.0%) 17 (34.0%) 17 (34.0%) 50 (33.3%)".replace(" ", "") in text.replace(
        " ", ""
    )


def test_a_line_of_the_profile_gives_the_lowest_and_the_highest_figure():
    # The second cluster has the highest median, and the third the highest mean.
    rent = np.concatenate([np.full(50, 10.0), np.full(50, 12.0), np.resize([11.0, 11, 19], 50)])
    result = cluster_table(blobs(rent=rent), 3, columns=["height", "width"])
    assert "rent: 10 to 12" in words_of(result)


def test_the_methods_are_those_of_this_very_run():
    frame = blobs(w=np.arange(150) % 3 + 0.5)
    frame.loc[3, "width"] = np.nan
    text = words_of(cluster_table(frame, 5, seed=7, weights="w"))
    for words in [
        "The rows are weighted by “w”. We clustered 150 rows on height and width.",
        "Missing values in 1 row were imputed",
        "10 greedy k-means++ starts (Arthur and Vassilvitskii 2007) with seed 7",
        "We set k = 5, where the software suggested 3.",
        "globalSEmax",
        f"k-means playground {__version__}",
    ]:
        assert words in text
    text = words_of(cluster_table(blobs()[["width"]]))
    assert "solved exactly" in text
    assert "which the software suggested" in text
    assert not any(words in text for words in ("imputed", "Fritzke", "weighted by"))
