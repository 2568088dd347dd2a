"""What the Data page does when a person changes the plan."""

from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from kmeans_core.tables.planning import Plan, Role
from kmeans_ui.scene.changes.tables import is_changed, with_plan
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.shell.reading import correct


def adopt(workspace: Workspace, plan: Plan) -> None:
    """Cluster by this plan. Everything on the page follows from it, so the page begins again."""
    if upload := workspace.scene.upload:
        # A column that is put back as it was proposed gets its reason back.
        proposal = upload.proposal_like(plan)
        columns = [
            own if is_changed(own, proposed) else replace(own, reason=proposed.reason)
            for own, proposed in zip(plan.columns, proposal.columns, strict=True)
        ]
        if any(column.role == Role.CLUSTER for column in columns):
            plan = replace(plan, columns=tuple(columns))
    workspace.change(partial(with_plan, plan=plan))
    st.rerun()


def respell(workspace: Workspace, plan: Plan, names: list[str], changes: dict[str, Any]) -> None:
    """Read the columns with these `names` with `changes` to their spelling."""
    upload = workspace.scene.upload
    if upload and "decimal" in changes and names[0] in upload.table.numeric_columns:
        # These are the reader's numbers, which the table's preview and the playground show too.
        types = upload.overrides.get("column_types", {}) | dict.fromkeys(names, changes["decimal"])
        correct(workspace, upload, "column_types", types)
    for name in names:
        plan = plan.with_spelling(name, **changes)
    adopt(workspace, plan)
