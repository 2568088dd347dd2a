"""k-means from scratch, with every step on record."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from kmeans_core.dataset import Dataset
from kmeans_core.generators import GENERATORS, Component, generate
from kmeans_core.initializers import INITIALIZERS
from kmeans_core.steps import Phase, Step, StopReason, Trace
from kmeans_core.tracing import trace

if TYPE_CHECKING:
    from kmeans_core.analysis import cluster_table, load_model
    from kmeans_core.choosing import choose_k
    from kmeans_core.estimator import KMeans
    from kmeans_core.silhouette import silhouette_samples
    from kmeans_core.table import Table, TableError, read_table

# These bring in libraries that are slow to import, so they load on first use.
_LAZY = {
    "choose_k": "choosing",
    "cluster_table": "analysis",
    "load_model": "analysis",
    "KMeans": "estimator",
    "silhouette_samples": "silhouette",
    "Table": "table",
    "TableError": "table",
    "read_table": "table",
}

__all__ = [
    "GENERATORS",
    "INITIALIZERS",
    "Component",
    "Dataset",
    "KMeans",
    "Phase",
    "Step",
    "StopReason",
    "Table",
    "TableError",
    "Trace",
    "choose_k",
    "cluster_table",
    "generate",
    "load_model",
    "read_table",
    "silhouette_samples",
    "trace",
]


def __getattr__(name: str) -> Any:
    if name not in _LAZY:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_LAZY[name]}"), name)


def __dir__() -> list[str]:
    return __all__
