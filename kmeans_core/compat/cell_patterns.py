"""How version 1 told dates and units, which `tables/spelling/` now does."""

import re

import pandas as pd

from kmeans_core.tables.planning.answers import MOST_STEPS
from kmeans_core.tables.reading.cells.spelling import MISSING

DATE = re.compile(
    r"(\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.](\d\d|\d{4})|\d{4}-\d\d"
    r"|\d\d?[- ][a-z]{3,9}[- ,]+\d{2,4}|[a-z]{3,9} \d\d?,? \d{4})([ t].*)?"
)
WITH_UNIT = re.compile(r"-?\d+(\.\d+)? ?(?P<unit>°?[^\W\d]{1,7}(/[^\W\d]{1,3})?)")
EPOCH = pd.Timestamp("1970-01-01", tz="UTC")


def shared_unit(keys: list[str]) -> str | None:
    """The unit that follows a number in each of some cells, as in "52.1 kg"."""
    matches = [WITH_UNIT.fullmatch(key) for key in set(keys) - MISSING]
    units = {match["unit"] if match else None for match in matches}
    return units.pop() if len(units) == 1 and len(matches) > MOST_STEPS else None
