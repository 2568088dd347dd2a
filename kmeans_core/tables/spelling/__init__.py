"""How a column's cells are written: decided once, by deciding.py, and then kept in the plan.

Each form has a module that can tell it and read it: dates, clocks, amounts and ticks.
"""

from kmeans_core.tables.spelling.spelling import Spelling

__all__ = ["Spelling"]
