"""What a column's name suggests, however it is cased or joined. Its values have the last word."""

import re
from collections.abc import Iterable

from kmeans_core.tables.spelling.languages import plain


def word_set(words: str) -> frozenset[str]:
    """The `words`, which are parted by spaces."""
    return frozenset(words.split())


LINKING_WORDS = word_set(
    "of per on in at to by with for since last this next the a my our your i you"
)
"""A name with one of these is a phrase, as "time on site" is, and its last word says little."""
AMOUNT_WORDS = word_set(
    "revenue sales income profit price cost amount value cap assets debt budget gdp total "
    "population pop volume views bytes count"
)
LOAD_WORDS = word_set(
    "parcels packages pallets deliveries shipments orders visits calls demand load workload "
    "population households residents customers clients patients pupils students"
)
MONEY_WORDS = word_set(
    "revenue sales spend spending spent amount amt mnt monetary turnover profit paid payment "
    "payments cost costs charges dollar dollars usd eur gbp umsatz betrag ventas importe montant"
)
COUNT_WORDS = word_set(
    "num number nbr count cnt qty quantity units orders purchases visits items parcels population "
    "volume total"
)
LEVEL_WORDS = word_set(
    "mean avg average median rate ratio share pct percent per unit score rating age temperature "
    "temp year index frequency min minimum max maximum"
)
"""Numbers under a name with one of these do not add up."""
LABEL_WORDS = word_set(
    "class label target cluster segment group type category species outcome diagnosis gender sex "
    "race ethnicity status st site department dept channel branch colour color tz timezone"
)
PLACE_NAMES = word_set(
    "state county region district country city province ward tract store "
    "provincia provinsi wilayah kabupaten kecamatan municipio comuna comune commune departement "
    "departamento regiao regione kreis gemeinde bundesland gemeente kommun kommune регион"
)
OUTCOME_NAMES = word_set("churn churned exited survived attrition default response")
OUTCOME_WORDS = word_set("outcome target converted responded bought purchased renewed fraud")
DATE_PARTS = {
    "year": (1000, 2200),
    "yr": (0, 2200),
    "quarter": (1, 4),
    "month": (0, 12),
    "mo": (0, 12),
    "week": (0, 53),
    "weekday": (0, 7),
    "dayofweek": (0, 7),
    "day": (0, 366),
    "hour": (0, 24),
    "minute": (0, 59),
}
"""The least and the greatest value of each."""
TIME_WORDS = word_set("date timestamp datetime period yearmonth")
AGE_WORDS = word_set("birth born built build construction founded")
SURVEY_MARKS = word_set(
    "recordeddate responseid recipientlastname recipientfirstname recipientemail "
    "externalreference externaldatareference locationlatitude locationlongitude locationaccuracy "
    "distributionchannel userlanguage qrecaptchascore qtotalduration respondentid collectorid "
    "submitdate lastpage startlanguage"
)
SURVEY_NAMES = SURVEY_MARKS | word_set(
    "startdate enddate status ipaddress progress durationinseconds finished emailaddress seed "
    "datestamp interviewtime"
)
"""Without one of the marks these prove nothing: a project has a status and a start date too."""
SURVEY_TIMERS = ("firstclick", "lastclick", "pagesubmit", "clickcount")
LEAST_SURVEY_NAMES = 3
NAME_WORDS = word_set("name names title rownames")
COORDINATE_WORDS = {
    **dict.fromkeys(["lat", "latitude"], "latitude"),
    **dict.fromkeys(["lon", "long", "lng", "longitude"], "longitude"),
}
AXIS_WORDS = word_set("x y z easting northing east north")
OUR_COLUMNS = word_set(
    "cluster cluster_name distance silhouette silhouette_estimate filled far_outlier"
)


def words_of(name: str) -> list[str]:
    """The name's words in lower case: "customerID_2" gives customer, id and 2."""
    parted = re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})", " ", name)
    return re.findall(r"[^\W\d_]+|\d+", parted.lower())


def unaccented_words(name: str) -> list[str]:
    """As `words_of`, with Région as region."""
    return list(map(plain, words_of(name)))


def joined(name: str) -> str:
    """The name with its case, spaces and marks taken away."""
    return "".join(words_of(name))


def stem_of(name: str) -> str:
    """What is left of a name without its numbers: Q1 and Q12 have one stem."""
    return " ".join(word for word in words_of(name) if not word.isdecimal())


def without_unit(name: str) -> str:
    """The name without a closing remark in brackets, such as (kg) or (1-100)."""
    return re.sub(r"\s*[(\[][^()\[\]]*[)\]]$", "", name) or name


def telling_words(name: str) -> list[str]:
    """The words of a name, or none if it is a phrase or a question."""
    words = stem_of(without_unit(name)).split()
    is_a_phrase = len(words) > 1 and not LINKING_WORDS.isdisjoint(words)
    return [] if is_a_phrase or name.endswith("?") else words


def says_amount(name: str) -> bool:
    """Whether the name is that of something that can run to many digits."""
    return not AMOUNT_WORDS.isdisjoint(words_of(name))


def says_money(name: str) -> bool:
    """Whether the name is that of sums of money."""
    return not MONEY_WORDS.isdisjoint(unaccented_words(name))


def says_load(name: str) -> bool:
    """Whether it counts the work that a place brings, as "parcels" does."""
    return not LOAD_WORDS.isdisjoint(words_of(name))


def says_outcome(name: str) -> bool:
    """Whether the name is that of what came of a row, such as Response or is_churned."""
    return not (OUTCOME_NAMES | OUTCOME_WORDS).isdisjoint(words_of(name))


def says_quantity(name: str) -> bool:
    """Whether the name is that of money, pieces or the like, which add up."""
    return says_money(name) or says_amount(name) or not COUNT_WORDS.isdisjoint(words_of(name))


def says_level(name: str) -> bool:
    """Whether the name is that of a mean, a rate or the like."""
    return not LEVEL_WORDS.isdisjoint(words_of(name))


def says_label(name: str) -> bool:
    """Whether numbers under this name would stand for kinds of thing, and not for amounts."""
    words = telling_words(name)
    is_outcome = joined(name) in OUTCOME_NAMES
    return is_outcome or says_place(name) or (bool(words) and words[-1] in LABEL_WORDS)


def says_place(name: str) -> bool:
    """Whether the whole name is a kind of place, so that numbers under it would be codes."""
    return "".join(unaccented_words(name)) in PLACE_NAMES


def says_time(name: str) -> bool:
    """Whether the name calls the column a date."""
    return not TIME_WORDS.isdisjoint(telling_words(name)[-1:])


def range_of_date_part(name: str) -> tuple[int, int] | None:
    """If the name is that of a part of a date, the values that such a part can have."""
    words = [word for word in words_of(name) if word not in ("of", "the")]
    if joined(name) in DATE_PARTS:
        return DATE_PARTS[joined(name)]
    if words and all(word in DATE_PARTS for word in words):
        return DATE_PARTS[words[0]]
    if telling_words(name)[-1:] in (["year"], ["month"]):
        return DATE_PARTS[words[-1]]
    return None


def says_axis(name: str) -> bool:
    """Whether the name is that of a plain coordinate, such as x or pos_y."""
    words = words_of(without_unit(name))
    return 0 < len(words) <= 2 and sum(word in AXIS_WORDS for word in words) == 1


def coordinate_of(name: str) -> tuple[str, str] | None:
    """For a name such as "pickup_lat": "latitude", and the rest, which its longitude shares."""
    spelt = re.sub("(?i)(latitude|longitude)", r" \1 ", name)
    words = words_of(spelt)
    for word in words:
        if word in COORDINATE_WORDS:
            return COORDINATE_WORDS[word], " ".join(other for other in words if other != word)
    return None


def survey_metadata(names: Iterable[str]) -> set[str]:
    """Those of a table's column names that a survey tool adds to the answers."""
    bare = {name: joined(name) for name in names}
    found = {name for name in bare if bare[name] in SURVEY_NAMES}
    if len(found) < LEAST_SURVEY_NAMES or SURVEY_MARKS.isdisjoint(bare.values()):
        return set()
    return found | {name for name in bare if bare[name].endswith(SURVEY_TIMERS)}


def earlier_output(names: Iterable[str]) -> set[str]:
    """Those of a table's column names that this program added when it labelled the rows."""
    copies: dict[str, list[str]] = {base: [] for base in OUR_COLUMNS}
    for name in sorted(names, key=lambda name: (len(name), name)):
        base = re.sub(r" \(\d+\)$", "", name)
        if base in copies:
            copies[base].append(name)
    n_scores = len(copies["silhouette"]) + len(copies["silhouette_estimate"])
    n_runs = min(len(copies["cluster"]), max(n_scores, len(copies["cluster_name"])))
    # Where the file had a distance of its own, ours came later and got a number.
    return {name for found in copies.values() for name in found[::-1][:n_runs]}
