"""From a table to points: what becomes of each column, and why. See docs/your-own-data.md."""

from kmeans_core.planning.plan import ColumnPlan, Plan, Role, Treatment
from kmeans_core.planning.proposal import propose_plan

__all__ = ["ColumnPlan", "Plan", "Role", "Treatment", "propose_plan"]
