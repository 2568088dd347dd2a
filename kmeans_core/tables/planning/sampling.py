"""A survey's sampling weights and design columns, which say how people were picked."""

import re

import numpy as np

from kmeans_core.common.arrays import Floats
from kmeans_core.tables.planning.column_names import unaccented_words, word_set
from kmeans_core.tables.planning.draft import Draft
from kmeans_core.tables.planning.plan import ColumnPlan, Kind, Role, Treatment
from kmeans_core.tables.planning.row_weights import USUAL_MEAN
from kmeans_core.tables.planning.surveys import LEAST_IN_A_BLOCK, count_questions

DESIGN = re.compile(
    r"(\w{0,4}|sampling|variance)(strat(um|a)|psu|ssu|fpc)(id)?|sdmvstra|estrato|upm"
)
BESIDE_A_DESIGN = word_set("prob probability cluster domain")
WEIGHT = re.compile(
    r"\w*(weight|wght|wgt|gewicht|gew|wt|peso|poids|bobot|вес)s?|(wt|wgt|weight)\w*"
)
SAMPLING_WEIGHT = re.compile(
    r"(sampl(e|ing)|survey|design|poststrat\w*|psp|raked?|rim|calib\w*|analysis|an|p|d|fnl|rep|hh"
    r"|person|case|resp\w*|pop\w*)(weight|wght|wgt|wt)|wt(ss\w*|(int|mec)yr)|pondera\w*"
    r"|gewichtung\w*|factor(de)?exp\w*|hochrechn\w*"
)
PLAINLY_SAID = ("sampling", "survey", "design")
BODY_WEIGHTS = (30, 300)
"""In kilograms or in pounds."""


def ignore_the_design(draft: Draft) -> None:
    """Leave them out. A column that is only called weight has to be in a survey, and look it."""
    names = {name: "".join(filter(str.isalpha, unaccented_words(name))) for name in draft.columns}
    design = [name for name in names if DESIGN.fullmatch(names[name])]

    def weights_named(pattern: re.Pattern[str]) -> list[ColumnPlan]:
        named = [c for c in draft.clustered(Treatment.NUMBER) if pattern.fullmatch(names[c.name])]
        return [column for column in named if _could_weigh(draft.filled(column))]

    weights = [column.name for column in weights_named(SAMPLING_WEIGHT)]
    suspects = weights_named(WEIGHT)
    if not (design or weights or suspects):
        return
    is_a_survey = count_questions(draft) >= LEAST_IN_A_BLOCK or len(design) + len(weights) > 1
    if is_a_survey:
        weights += [column.name for column in suspects if _average_one(draft.filled(column))]
    # Outside a survey, a sample has a weight in grams, and psu is a measure of salt.
    weights = [name for name in weights if is_a_survey or names[name].startswith(PLAINLY_SAID)]
    for name in weights:
        draft.change(name, role=Role.IGNORE, reason="A sampling weight", kind=Kind.SAMPLING_WEIGHT)
    if design and is_a_survey:
        for name in design + [name for name in names if names[name] in BESIDE_A_DESIGN]:
            draft.set_role(name, Role.IGNORE, "Part of the survey's design")


def _could_weigh(values: Floats) -> bool:
    if len(values) == 0 or values.min() < 0:
        return False
    light, heavy = np.quantile(values, [0.05, 0.95])
    return not BODY_WEIGHTS[0] <= light <= heavy <= BODY_WEIGHTS[1]


def _average_one(values: Floats) -> bool:
    return bool(USUAL_MEAN[0] <= values.mean() <= USUAL_MEAN[1])
