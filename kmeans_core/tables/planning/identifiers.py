"""Whether a column identifies the rows, as IDs, codes and row numbers do, and so measures nothing.

This is the one place that decides it. A plan may guess, since it shows each answer as its reason
and a person can undo it. Where there is no plan, only `is_plainly_an_identifier` is asked.
"""

import re

import numpy as np

from kmeans_core.common.arrays import Floats
from kmeans_core.common.whole_numbers import all_whole
from kmeans_core.tables.planning.column_names import (
    joined,
    says_amount,
    says_place,
    telling_words,
    unaccented_words,
    word_set,
    words_of,
)

IDS = "An ID, not a measurement"
CODES = "A code, not a measurement"
ROW_NUMBERS = "Row numbers"
SERIALS = "Looks like an ID: all different, and all of one length"

ID_WORDS = word_set("id ids uuid guid key identifier pk")
CODE_WORDS = word_set(
    "code codes zip zipcode postcode postal postalcode pincode plz fips cep ssn isbn ean upc sku "
    "barcode iban geoid naics mrn costcenter costcentre"
)
FOREIGN_CODE_WORDS = word_set("kode kod kodu koodi kood codigo codice код")
"""In many languages the word comes first, as in Kode Wilayah."""
FOREIGN_CODE_ENDINGS = ("schlussel", "コード", "代码", "代碼", "코드")
DEALS = word_set("loan claim order invoice ticket transaction receipt contract policy")
"""Whole numbers under such a name alone can be sums of money as well as IDs."""
MOSTLY_SUMS = word_set("loan claim")
CODE_ENDINGS = ("code", "zip", "fips")
PHONE_WORDS = word_set("phone telephone tel mobile cell fax")
NUMBER_WORDS = ("number", "nummer", "numero", "num", "nbr", "no", "nr")
NUMBERED_THINGS = word_set(
    "customer cust client kunden user member account acct employee emp patient participant "
    "subject respondent student person household order invoice ticket transaction receipt policy "
    "loan case claim contract record serial reference ref product item part store shop branch "
    "station flight batch lot band sample trial"
)
"""Things that get a number as their name. In the singular, such a word counts nothing."""
WORDS_THAT_END_IN_ID = tuple(
    word_set(
        "paid acid valid liquid fluid humid solid grid lipid rapid hybrid bid void oid covid "
        "arid kid aid mid madrid"
    )
)
ROW_NUMBER_NAMES = word_set(
    "index idx row rownames rowname rownumber rownum rowid no nr obs sno slno"
)
PLAIN_NAMES = re.compile(
    r"(?i:(^|[\W_])(id|key|code|zip|postcode|phone|uuid)$|^id[\W_]|^unnamed"
    r"|^(#|index|idx|row ?(names?|number|num)?|no\.?|nr\.?|obs)$)"
    r"|[a-z](ID|Id)$"
)
"""Scripts rely on the columns that `cluster` takes without `--auto`, so this does not grow."""

MOSTLY_DIFFERENT = 0.9
LEAST_ROWS_TO_JUDGE = 20
"""In fewer rows, measurements too are all different, and can all have one length."""
LONG_CODE_DIGITS = 8
CODE_DIGITS = 5
LEAST_SERIAL = 1000
"""A column named like an ID, whose values repeat, must be this large to be taken for one."""
ROWS_PER_CODE = 5
LEAST_PHONE_NUMBER = 1_000_000
# Whole numbers that count up are row numbers, unless there are so few that it may be chance.
ROWS_TO_BE_SURE = 20
ROWS_TO_BE_SURE_OF_A_FIRST_COLUMN = 10
LEAST_STEPS_OF_ONE = 0.7
"""Row numbers rise by 1 at least this often. The other steps are rows since removed."""


def is_plainly_an_identifier(name: str, values: Floats, is_first_column: bool) -> bool:
    """Whether the column has one of the commonest names for an ID, or counts the rows."""
    if PLAIN_NAMES.search(name):
        return True
    # An x or a y may be meant to count up.
    return name.lower() not in ("x", "y") and are_row_numbers(values, is_first_column)


def identifier_by_name(name: str, values: Floats) -> str | None:
    """IDS or CODES if the name calls these whole numbers so, and otherwise None."""
    low, high = values.min(), values.max()
    if says_id(name):
        return IDS
    is_phone = says_phone(name) and low >= LEAST_PHONE_NUMBER
    is_code = says_code(name) and (low, high) != (0, 1)
    return CODES if is_phone or is_code else None


def identifier_by_values(name: str, values: Floats, n_distinct: int) -> str | None:
    """ROW_NUMBERS, IDS or SERIALS if these whole numbers look so. The name only adds weight."""
    low = values.min()
    all_differ = n_distinct == len(values)
    counts_from_the_top = all_differ and low <= 1
    if are_row_numbers(values, counts_from_the_top) or (all_differ and says_row_number(name)):
        return ROW_NUMBERS
    mostly_differ = n_distinct >= MOSTLY_DIFFERENT * len(values)
    if (thing := "".join(telling_words(name))) in DEALS:
        are_ids = _have_one_length(values) and not _are_round(values)
        if thing in MOSTLY_SUMS:
            are_ids = are_ids and _are_issued_in_turn(values, n_distinct)
        return IDS if are_ids else None
    if hints_at_id(name) and (mostly_differ or low >= LEAST_SERIAL):
        return IDS
    if says_number(name) and mostly_differ and _have_one_length(values):
        return IDS
    if all_differ and _look_like_serials(values) and not says_amount(name):
        return SERIALS
    return None


def identifier_in_text(name: str) -> str | None:
    """IDS or CODES if that is what text under this name is, where hardly any of it repeats."""
    if says_id(name) or says_number(name):
        return IDS
    return CODES if says_code(name) else None


def are_row_numbers(values: Floats, is_first_column: bool) -> bool:
    """Whether the `values` count the rows. A few do so only if `is_first_column`."""
    count = len(values)
    if count <= 2 or not all_whole(values):
        return False
    steps = np.diff(values)
    counts_up = bool((steps >= 1).all() and (steps == 1).mean() >= LEAST_STEPS_OF_ONE)
    if count < ROWS_TO_BE_SURE:
        likely = count >= ROWS_TO_BE_SURE_OF_A_FIRST_COLUMN or values[0] <= 1
        return counts_up and is_first_column and bool(likely)
    shuffled = np.ptp(values) == count - 1 and len(np.unique(values)) == count
    return counts_up or bool(shuffled)


def _have_one_length(values: Floats) -> bool:
    low, high = values.min(), values.max()
    return bool(low >= LEAST_SERIAL and len(f"{low:.0f}") == len(f"{high:.0f}"))


def _are_round(values: Floats) -> bool:
    return bool((values % 10 == 0).mean() > 0.5)


def _are_issued_in_turn(values: Floats, n_distinct: int) -> bool:
    """Whether they lie close together, rise row by row or are very long, as sums seldom do."""
    rises = len(values) >= LEAST_ROWS_TO_JUDGE and bool((np.diff(values) >= 0).all())
    is_long = values.min() >= 10 ** (LONG_CODE_DIGITS - 1)
    return rises or bool(is_long or np.ptp(values) <= max(2 * n_distinct, values.min() / 10))


def could_be_codes(values: Floats) -> bool:
    """Whether these are a few odd numbers of one length, each in many rows, as regions have."""
    different = np.unique(values)
    if not 2 < len(different) <= len(values) / ROWS_PER_CODE or not all_whole(values):
        return False
    are_like_prices = np.isin(different % 10, (0, 5, 9)).mean() > 2 / 3
    are_scattered = np.ptp(different) > 10 * len(different)
    return _have_one_length(different) and bool(are_scattered and not are_like_prices)


def _look_like_serials(values: Floats) -> bool:
    """Long numbers of one length, or shorter ones that rise row by row in a narrow range."""
    low, high = values.min(), values.max()
    if len(values) < LEAST_ROWS_TO_JUDGE or not _have_one_length(values):
        return False
    digits = len(f"{low:.0f}")
    rises = bool((np.diff(values) > 0).all()) and high < 1.5 * low
    return not _are_round(values) and (
        digits >= LONG_CODE_DIGITS or (digits >= CODE_DIGITS and rises)
    )


def _without_number(name: str) -> str | None:
    """What a name such as "Store no." or "storenum" numbers, or None for other names."""
    plain = "".join(telling_words(name))
    if name.endswith("#"):
        return plain
    return next((plain.removesuffix(word) for word in NUMBER_WORDS if plain.endswith(word)), None)


def says_id(name: str) -> bool:
    """Whether the name plainly calls the column an ID."""
    words, plain = telling_words(name), joined(name)
    if (
        "id" in words_of(name)
        or plain in ("idno", "idnum", "idnr")
        or (words and words[-1] in ID_WORDS)
    ):
        return True
    numbered = _without_number(name)
    if numbered is not None:
        return numbered in NUMBERED_THINGS or not NUMBERED_THINGS.isdisjoint(words[-2:-1])
    return (
        plain != (thing := plain.removeprefix("id").removesuffix("id")) and thing in NUMBERED_THINGS
    )


def says_code(name: str) -> bool:
    """Whether the name plainly calls the column a postal or other code."""
    words = [word for word in telling_words(name) if word not in NUMBER_WORDS]
    if (
        says_place(_without_number(name) or "")
        or joined(name) in CODE_WORDS
        or _says_code_abroad(name)
    ):
        return True
    return bool(words) and (words[-1] in CODE_WORDS or words[-1].endswith(CODE_ENDINGS))


def _says_code_abroad(name: str) -> bool:
    words = unaccented_words(name)
    # Cod is also a fish, and COD a measure of water and a way to pay.
    is_first = len(words) > 1 and (words[0] == "code" or re.match("(?i)cod[_.]|cód", name))
    has_the_ending = "".join(words).endswith(FOREIGN_CODE_ENDINGS)
    return bool(is_first) or has_the_ending or not FOREIGN_CODE_WORDS.isdisjoint(words)


def says_phone(name: str) -> bool:
    """Whether long numbers under this name would be telephone numbers."""
    return not PHONE_WORDS.isdisjoint(telling_words(name)) or "phone" in joined(name)


def hints_at_id(name: str) -> bool:
    """Whether the name is like "Invoice" or "sessionid", as that of a measurement seldom is."""
    plain = "".join(telling_words(name))
    ends_in_id = plain.endswith("id") and not plain.endswith(WORDS_THAT_END_IN_ID)
    return ends_in_id or plain in NUMBERED_THINGS


def says_number(name: str) -> bool:
    """Whether the name ends as "Permit number" does, and "Platelet number" too."""
    return name.endswith("#") or any(word in NUMBER_WORDS for word in telling_words(name)[-1:])


def says_row_number(name: str) -> bool:
    """Whether the name is one that programs give to a column of row numbers."""
    return joined(name) in ROW_NUMBER_NAMES or name == "#" or name.lower().startswith("unnamed")


def says_event(name: str) -> bool:
    """Whether the name is that of an order or the like, of which one customer has many."""
    return not DEALS.isdisjoint(words_of(name))
