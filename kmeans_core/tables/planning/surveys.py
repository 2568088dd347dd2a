"""The steps of a proposal that find a questionnaire, whatever its language, and keep to it."""

from collections import Counter
from dataclasses import replace

import numpy as np

from kmeans_core.common.whole_numbers import all_whole
from kmeans_core.tables.planning import answers, column_names
from kmeans_core.tables.planning.cells import EMPTY, GAP, categories_of
from kmeans_core.tables.planning.draft import Draft
from kmeans_core.tables.planning.features import tick_options
from kmeans_core.tables.planning.kinds.words import ORDERED
from kmeans_core.tables.planning.plan import ColumnPlan, Kind, Role, Treatment
from kmeans_core.tables.spelling.gap_codes import could_be_rungs

LEAST_IN_A_BLOCK = 3
LEAST_ANSWERS = 4
LEAST_QUESTIONS = 5
"""Numbers on one scale are weaker evidence than shared words, so it takes more of them."""
QUESTIONNAIRE_SHARE = 0.7
NOT_TICKED = frozenset(
    {"not selected", "not mentioned", "not quoted", "not checked", "not chosen", "unselected"}
)


def find_tick_boxes(draft: Draft) -> None:
    """Columns with one answer of their own, and one for "not this" that they share, or none."""
    pairs: dict[str, tuple[set[str], bytes]] = {}
    for column in draft.columns.values():
        if _could_be_a_tick_box(draft, column):
            found = categories_of(draft.table, column.name)
            keys, is_empty = set(found.keys), found.codes == GAP
            keys |= {EMPTY} if len(keys) == 1 and is_empty.any() else set()
            if len(keys) == 2:
                pairs[column.name] = keys, is_empty.tobytes()
    counts = Counter(key for keys, _ in pairs.values() for key in keys)
    # Constants that are missing from the same rows are no choices.
    counts[EMPTY] = len({gaps for keys, gaps in pairs.values() if EMPTY in keys})
    for name, (keys, _) in pairs.items():
        yes, no = sorted(keys, key=lambda key: (key in NOT_TICKED, key == EMPTY, counts[key], key))
        is_shared = counts[no] >= LEAST_IN_A_BLOCK and (no == EMPTY or counts[no] > 2 * counts[yes])
        if is_shared or no in NOT_TICKED:
            plan = ColumnPlan(
                name, Role.CLUSTER, Treatment.YES_NO, "A tick box, as 1 or 0", {yes: 1.0, no: 0.0}
            )
            draft.put(replace(plan, spelling=draft.columns[name].spelling, kind=Kind.TICK_BOX))


def _could_be_a_tick_box(draft: Draft, column: ColumnPlan) -> bool:
    if column.role == Role.CLUSTER or column.kind != Kind.OTHER:
        return False
    cells = draft.rows.frame[column.name]
    if column.treatment == Treatment.NUMBER:
        return bool(cells.isna().any()) and set(cells.dropna()) == {1}
    return column.treatment == Treatment.CATEGORY and 0 < cells.nunique() <= 2


def find_blocks(draft: Draft) -> None:
    """Columns of words that share their answers. Numbers for those give their order."""
    blocks: list[tuple[set[str], list[ColumnPlan]]] = []
    worded = [
        (set(categories_of(draft.rows, column.name).keys), column)
        for column in draft.having(Role.DESCRIBE, Treatment.CATEGORY)
        if draft.table.frame[column.name].dtype.kind == "O" and not _names_a_place(column.name)
    ]
    for keys, column in sorted(worded, key=lambda pair: -len(pair[0])):
        if len(keys - answers.NO_ANSWER) > answers.MOST_STEPS + 2:
            continue
        alike = (block for block in blocks if len(keys & block[0]) > len(keys) / 2)
        if block := next(alike, None):
            block[1].append(column)
        else:
            blocks.append((keys, [column]))
    for _, columns in blocks:
        if len(columns) >= LEAST_IN_A_BLOCK:
            _make_a_block(draft, columns)


def _names_a_place(name: str) -> bool:
    """The countries that an order is billed in and sent to share their values too."""
    return any(map(column_names.says_place, column_names.telling_words(name)[-1:]))


def _make_a_block(draft: Draft, columns: list[ColumnPlan]) -> None:
    name = min(column.name for column in columns)
    # As "1 - Nunca" is. In one column that could be the number of a category.
    numbered = answers.order_of({text for column in columns for text in column.answers})[0]
    is_numbered = all(column.answers for column in columns)
    for column in columns:
        reason = f"One of {len(columns)} columns that share their answers, in no known order"
        draft.change(column.name, block=name, reason=reason)
        if is_numbered and (numbered or column.name in draft.table.codes):
            own = column.answers if column.name in draft.table.codes else numbered
            draft.change(column.name, answers=own)
            draft.change(
                column.name, role=Role.CLUSTER, treatment=Treatment.ORDERED, reason=ORDERED
            )


def number_answers_alike(draft: Draft) -> None:
    """An answer gets one number in all questions, even if some question never got another."""
    by_scale: dict[int, list[ColumnPlan]] = {}
    for column in draft.clustered(Treatment.ORDERED):
        if not column.block and (scale := answers.find_scale(set(column.answers))) is not None:
            by_scale.setdefault(scale, []).append(column)
    for scale, columns in by_scale.items():
        numbers = answers.scale_numbers(scale, (t for c in columns for t in c.answers))
        for column in columns:
            draft.change(column.name, answers=numbers, block=columns[0].name)


def share_gap_codes(draft: Draft) -> None:
    """A code for no answer holds for all questions on the scale, also where it is rare."""
    tops = _tops(draft)
    numbered = [column for column in draft.clustered(Treatment.NUMBER) if column.name in tops]
    for top in {tops[column.name] for column in numbered if tops[column.name] < answers.MOST_STEPS}:
        coded = [column for column in numbered if tops[column.name] == top and column.gap_codes]
        codes = sorted({code for column in coded for code in column.gap_codes})
        if len(coded) == 1 and coded[0].spelling and could_be_rungs(coded[0].gap_codes):
            guessed = tuple(part for part in coded[0].spelling.guessed if part != "gap_codes")
            draft.put(coded[0].spelt(replace(coded[0].spelling, gap_codes=(), guessed=guessed)))
        if len(coded) < 2:
            continue
        for column in numbered:
            values = draft.filled(column)
            if column.spelling and values[~np.isin(values, codes)].max(initial=0) == top:
                guessed = tuple(sorted({*column.spelling.guessed, "gap_codes"}))
                spelling = replace(column.spelling, gap_codes=tuple(codes), guessed=guessed)
                draft.put(column.spelt(spelling))


def worded_questions(draft: Draft) -> dict[str, int]:
    """The columns that are plainly a questionnaire's, each with the answers that it holds."""
    sizes = Counter(column.block for column in draft.columns.values() if column.block)
    questions = {}
    for name, column in draft.columns.items():
        if column.treatment == Treatment.TICKS and column.role != Role.IGNORE:
            questions[name] = len(tick_options(draft.rows, column))
        elif column.kind == Kind.TICK_BOX or sizes[column.block] >= LEAST_IN_A_BLOCK:
            questions[name] = 1
    return questions


def keep_to_the_answers(draft: Draft) -> None:
    """Such columns are clustered if they outnumber the others, and alone if they do so by far."""
    questions = worded_questions(draft)
    n_answers = sum(questions.values())
    others = [column for column in draft.clustered() if column.name not in questions]
    is_tags = len(questions) == 1 and len(others) > 1
    if n_answers < LEAST_ANSWERS or n_answers <= len(others) or is_tags:
        return
    for name in questions:
        if draft.columns[name].treatment in (Treatment.CATEGORY, Treatment.TICKS):
            draft.set_role(name, Role.CLUSTER, draft.columns[name].reason)
    # Other questions have short scales too, where an age or an income has not.
    tops = _tops(draft)
    facts = [column for column in others if tops.get(column.name, np.inf) >= answers.MOST_STEPS]
    if len(questions) > 1 and n_answers >= QUESTIONNAIRE_SHARE * (n_answers + len(others)):
        for column in facts:
            draft.set_role(column.name, Role.DESCRIBE, f"Not one of the {len(questions)} questions")


def _tops(draft: Draft) -> dict[str, float]:
    """The highest value of each clustered column that holds whole numbers from 0 up."""
    tops = {}
    for column in draft.clustered(Treatment.NUMBER, Treatment.ORDERED, Treatment.YES_NO):
        values = draft.filled(column)
        if len(values) and all_whole(values) and values.min() >= 0:
            tops[column.name] = float(values.max())
    return tops


def count_questions(draft: Draft) -> int:
    """How many columns hold answers in words, or on a short scale."""
    on_a_scale = {name for name, top in _tops(draft).items() if 1 < top < answers.MOST_STEPS}
    return len(on_a_scale | set(worded_questions(draft)))


def keep_to_the_scale(draft: Draft) -> None:
    """Beside many questions on one scale, the few other columns say who answered."""
    tops, worded = _tops(draft), worded_questions(draft)
    counts = Counter(top for top in tops.values() if 1 < top < answers.MOST_STEPS)
    for top, count in counts.items():
        if count < max(LEAST_QUESTIONS, QUESTIONNAIRE_SHARE * len(draft.clustered())):
            continue
        stems = {column_names.stem_of(name) for name in tops if tops[name] == top}
        for column in draft.clustered():
            # A question that nobody gave the top mark is still one of the questions.
            named_alike = column_names.stem_of(column.name) in stems
            is_question = tops.get(column.name, np.inf) <= top and (
                named_alike or tops[column.name] == top or not _are_numbered(stems, count)
            )
            if not is_question and column.name not in worded:
                draft.set_role(column.name, Role.DESCRIBE, f"Not one of the {count} questions")


def _are_numbered(stems: set[str], n_questions: int) -> bool:
    """Whether the questions are named like Q1, Q2, Q3, which tells them from other columns."""
    return len(stems) <= n_questions / 2
