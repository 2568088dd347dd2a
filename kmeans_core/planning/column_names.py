"""What a column's name suggests, however it is cased or joined. Its values have the last word."""

import re
from collections.abc import Iterable


def _set(words: str) -> frozenset[str]:
    return frozenset(words.split())


ID_WORDS = _set("id ids uuid guid key identifier pk")
CODE_WORDS = _set(
    "code codes zip zipcode postcode postal postalcode pincode plz fips cep phone telephone tel "
    "mobile fax ssn isbn ean upc sku barcode iban geoid naics"
)
CODE_ENDINGS = ("code", "zip", "phone", "fips")
NUMBER_WORDS = ("number", "num", "nbr", "no", "nr")
WORDS_THAT_END_IN_ID = (
    *_set("paid acid valid liquid fluid humid solid grid lipid rapid hybrid bid void oid covid"),
    *_set("arid kid aid mid madrid"),
)
COUNTING_WORDS = _set("of per count total avg mean lines calls minutes usage spend price sales")
ROW_NUMBER_NAMES = _set("index idx row rownames rowname rownumber rownum rowid no nr obs sno slno")
LABEL_WORDS = _set(
    "class label target cluster segment group type category species outcome diagnosis gender sex "
    "race ethnicity status st site department dept channel branch colour color tz timezone"
)
PLACE_NAMES = _set("state county region district country city province ward tract store")
OUTCOME_NAMES = _set("churn churned exited survived attrition default response")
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
TIME_WORDS = _set("date timestamp datetime")
SURVEY_NAMES = _set(
    "startdate enddate status ipaddress progress durationinseconds finished recordeddate "
    "responseid recipientlastname recipientfirstname recipientemail externalreference "
    "externaldatareference locationlatitude locationlongitude locationaccuracy "
    "distributionchannel userlanguage qrecaptchascore qtotalduration respondentid collectorid "
    "emailaddress submitdate lastpage startlanguage seed startdatetime datestamp interviewtime "
    "starttime completiontime lastmodifiedtime"
)
SURVEY_TIMERS = ("firstclick", "lastclick", "pagesubmit", "clickcount")
LEAST_SURVEY_NAMES = 3
"""One of these names proves nothing: a project has a status and a start date too."""
NAME_WORDS = _set("name names title rownames")
AXIS_WORDS = _set("x y z easting northing east north")
OUR_COLUMNS = _set(
    "cluster cluster_name distance silhouette silhouette_estimate filled far_outlier"
)


def words_of(name: str) -> list[str]:
    """The name's words in lower case: "customerID_2" gives customer, id and 2."""
    parted = re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})", " ", name)
    return re.findall(r"[^\W\d_]+|\d+", parted.lower())


def joined(name: str) -> str:
    """The name with its case, spaces and marks taken away."""
    return "".join(words_of(name))


def stem_of(name: str) -> str:
    """What is left of a name without its numbers: Q1 and Q12 have one stem."""
    return " ".join(word for word in words_of(name) if not word.isdecimal())


def without_unit(name: str) -> str:
    """The name without a closing remark in brackets, such as (kg) or (1-100)."""
    return re.sub(r"\s*[(\[][^()\[\]]*[)\]]$", "", name) or name


def _telling_words(name: str) -> list[str]:
    """The words of a name, or none if it counts something, as "lines of code" does."""
    words = stem_of(without_unit(name)).split()
    return [] if COUNTING_WORDS.intersection(words) else words


def says_id(name: str) -> bool:
    """Whether the name plainly calls the column an ID."""
    words = _telling_words(name)
    return bool(words) and (words[-1] in ID_WORDS or words[0] == "id")


def says_code(name: str) -> bool:
    """Whether the name plainly calls the column a postal or other code."""
    words = _telling_words(name)
    if len(words) > 1 and words[-1] in NUMBER_WORDS:
        words.pop()
    return bool(words) and (words[-1] in CODE_WORDS or words[-1].endswith(CODE_ENDINGS))


def hints_at_id(name: str) -> bool:
    """Whether the name ends as "userid" and "order no" do, and some measurements too."""
    words = _telling_words(name)
    if not words:
        return False
    ends_in_id = words[-1].endswith("id") and not words[-1].endswith(WORDS_THAT_END_IN_ID)
    ends_in_number = words[-1].endswith(NUMBER_WORDS) or name.endswith("#")
    return ends_in_id or ends_in_number or words[-1] in ("account", "serial", "ref", "reference")


def says_row_number(name: str) -> bool:
    """Whether the name is one that programs give to a column of row numbers."""
    return joined(name) in ROW_NUMBER_NAMES or name == "#" or name.lower().startswith("unnamed")


def says_label(name: str) -> bool:
    """Whether numbers under this name would stand for kinds of thing, and not for amounts."""
    words = _telling_words(name)
    is_outcome = joined(name) in OUTCOME_NAMES
    return is_outcome or says_place(name) or (bool(words) and words[-1] in LABEL_WORDS)


def says_place(name: str) -> bool:
    """Whether the whole name is a kind of place, so that numbers under it would be codes."""
    return joined(name) in PLACE_NAMES


def says_time(name: str) -> bool:
    """Whether the name calls the column a date."""
    return any(word.endswith(tuple(TIME_WORDS)) for word in _telling_words(name)[-1:])


def range_of_date_part(name: str) -> tuple[int, int] | None:
    """If the name is that of a part of a date, the values that such a part can have."""
    words = [word for word in words_of(name) if word not in ("of", "the")]
    if joined(name) in DATE_PARTS:
        return DATE_PARTS[joined(name)]
    if words and all(word in DATE_PARTS for word in words):
        return DATE_PARTS[words[0]]
    if words and words[-1] in ("year", "month") and "per" not in words:
        return DATE_PARTS[words[-1]]
    return None


def says_axis(name: str) -> bool:
    """Whether the name is that of a plain coordinate, such as x or pos_y."""
    words = words_of(without_unit(name))
    return 0 < len(words) <= 2 and sum(word in AXIS_WORDS for word in words) == 1


def says_latitude(name: str) -> bool:
    """Whether the name calls the column a latitude."""
    return "lat" in words_of(name) or "latitude" in joined(name)


def says_longitude(name: str) -> bool:
    """Whether the name calls the column a longitude."""
    return not {"lon", "long", "lng"}.isdisjoint(words_of(name)) or "longitude" in joined(name)


def survey_metadata(names: Iterable[str]) -> set[str]:
    """Those of a table's column names that a survey tool adds to the answers."""
    plain = {name: joined(name) for name in names}
    found = {name for name in plain if plain[name] in SURVEY_NAMES}
    if len(found) < LEAST_SURVEY_NAMES or found <= _also_ordinary(plain):
        return set()
    return found | {name for name in plain if plain[name].endswith(SURVEY_TIMERS)}


def _also_ordinary(plain: dict[str, str]) -> set[str]:
    ordinary = ("startdate", "enddate", "status", "progress", "finished", "durationinseconds")
    return {name for name in plain if plain[name] in ordinary}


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
