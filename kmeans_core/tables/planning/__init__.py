"""What becomes of each column of a table, and why. See docs/clustering-a-table.md."""

from kmeans_core.tables.planning.plan import (
    ColumnPlan,
    EvenSizes,
    Grouping,
    Plan,
    Role,
    Summary,
    Treatment,
)
from kmeans_core.tables.planning.proposal import propose_plan

__all__ = [
    "ColumnPlan",
    "EvenSizes",
    "Grouping",
    "Plan",
    "Role",
    "Summary",
    "Treatment",
    "propose_plan",
]
