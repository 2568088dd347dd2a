"""The Data page's choices in a document."""

import re
from collections.abc import Mapping
from typing import Any

from kmeans_ui.scene import Upload
from kmeans_ui.scene.study import Study
from kmeans_ui.settings import MAX_K
from kmeans_ui.sharing.values import damaged, integers, text, typed

LONGEST_NAME = 120
MOST_NAMES = 1000
SKETCH = re.compile(r"(-?[0-9]{1,9}( |$)){0,100}")


def write_study(study: Study, with_plan: bool) -> dict[str, Any]:
    """The study as JSON values. Its plan names the table's columns, and goes only with the file."""
    written: dict[str, Any] = {"names": dict(study.names)} if study.names else {}
    if with_plan and study.plan:
        from kmeans_core.planning.plan_json import write_plan

        written |= {"plan": write_plan(study.plan), "k": study.k}
    return written


def read_study(given: Mapping[str, Any], upload: Upload | None) -> Study:
    """The study that `write_study` wrote, for the table of `upload`."""
    names = {
        text(key, "a name"): text(name, "a name")[:LONGEST_NAME]
        for key, name in typed(given.get("names", {}), dict, "the names").items()
    }
    if len(names) > MOST_NAMES or not all(map(SKETCH.fullmatch, names)):
        raise damaged("a name")
    if given.get("plan") is None or upload is None:
        return Study(names=names)
    from kmeans_core.planning.plan_json import read_plan

    try:
        plan = read_plan(given["plan"])
    except (KeyError, TypeError, ValueError) as error:
        raise damaged("the plan") from error
    columns = list(upload.table.frame.columns)
    if [column.name for column in plan.columns] != columns or plan.row_names not in (
        None,
        *columns,
    ):
        raise damaged("the plan")
    # A plan that cannot be carried out raises here, and not later on the Data page.
    upload.prepared(plan)
    k = None if given.get("k") is None else integers([given["k"]], "k", 1, MAX_K).item()
    return Study(plan, k, names)
