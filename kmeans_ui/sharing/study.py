"""The Data page's choices in a document."""

import re
from collections.abc import Mapping
from dataclasses import asdict, replace
from typing import Any

from kmeans_core.tables.describing.focus import NO_FOCUS, Focus
from kmeans_ui.scene import Upload
from kmeans_ui.scene.study import Study
from kmeans_ui.settings import MAX_K
from kmeans_ui.sharing.values import damaged, integers, text, typed

LONGEST_NAME = 1000
MOST_NAMES = 1000
SKETCH = re.compile(r"(-?[0-9]{1,9}( |$)){0,100}")


def write_study(study: Study, with_plan: bool) -> dict[str, Any]:
    """The study as JSON values. Its plan names the table's columns, and goes only with the file."""
    written: dict[str, Any] = {"names": dict(study.names)} if study.names else {}
    if study.k_max is not None:
        written["k_max"] = study.k_max
    if with_plan and study.plan:
        from kmeans_core.tables.planning.plan_json import write_plan

        written |= {"plan": write_plan(study.plan), "k": study.k}
        if study.focus != NO_FOCUS:
            written["focus"] = asdict(study.focus)
    return written


def read_study(given: Mapping[str, Any], upload: Upload | None) -> Study:
    """The study that `write_study` wrote, for the table of `upload`."""
    if upload is None:
        return read_choices({**given, "plan": None})
    return check_study(read_choices(given), upload)


def read_choices(given: Mapping[str, Any]) -> Study:
    """The study that `write_study` wrote, whether or not it fits any table."""
    names = {
        text(key, "a name"): text(name, "a name")[:LONGEST_NAME]
        for key, name in typed(given.get("names", {}), dict, "the names").items()
    }
    if len(names) > MOST_NAMES or not all(map(SKETCH.fullmatch, names)):
        raise damaged("a name")
    study = Study(names=names, k_max=_count(given, "k_max", least=2))
    if given.get("plan") is None:
        return study
    from kmeans_core.tables.planning.plan_json import read_plan

    try:
        plan = read_plan(given["plan"])
    except (KeyError, TypeError, ValueError) as error:
        raise damaged("the plan") from error
    focus = _read_focus(typed(given.get("focus", {}), dict, "the plan"))
    return replace(study, plan=plan, k=_count(given, "k", least=1), focus=focus)


def _read_focus(given: Mapping[str, Any]) -> Focus:
    def names(part: str) -> tuple[str, ...] | None:
        if given.get(part) is None:
            return None
        return tuple(text(name, "the plan") for name in typed(given[part], list, "the plan"))

    outcome = None if given.get("outcome") is None else text(given["outcome"], "the plan")
    title = text(given.get("amount_title", ""), "the plan")[:LONGEST_NAME]
    return Focus(names("amount"), title, outcome, names("axes"))


def _count(given: Mapping[str, Any], name: str, least: int) -> int | None:
    return None if given.get(name) is None else integers([given[name]], "k", least, MAX_K).item()


def check_study(study: Study, upload: Upload) -> Study:
    """The `study`, if its plan is for the table of `upload`. Raises ValueError if it is not."""
    if (plan := study.plan) is None:
        return study
    columns = list(upload.table_under(plan).frame.columns)
    names_rows = plan.row_names in (None, *columns)
    if [column.name for column in plan.columns] != columns or not names_rows:
        raise damaged("the plan")
    # A plan that cannot be carried out raises here, and not later on the Data page.
    upload.prepared(plan)
    return study
