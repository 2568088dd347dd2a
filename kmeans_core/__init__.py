"""k-means from scratch, with every step on record. docs/api.md lists all that is here."""

from importlib import import_module
from importlib.util import find_spec
from typing import TYPE_CHECKING, Any

from kmeans_core.common.forwarding import forward_old_paths

__version__ = "2.0.0"

# Each name is imported on first use, since some bring in libraries that are slow to load.
_PUBLIC = {
    "algorithm.initializers": ["INITIALIZERS", "Initializer", "Start"],
    "algorithm.steps": ["Phase", "Step", "StopReason", "Trace"],
    "choosing": ["KChoice", "choose_k"],
    "data.dataset": ["Dataset"],
    "data.generators": ["GENERATORS", "Component", "Generator", "generate"],
    "data.scaling": ["Scaling"],
    "engine.warm_up": ["warm_up"],
    "fitting.estimator": ["KMeans"],
    "fitting.silhouette": ["silhouette_samples"],
    "fitting.tracing": ["trace"],
    "mixtures": ["MixtureTrace", "trace_mixture"],
    "pictures": ["Photo", "PictureError", "palette_png", "read_photo"],
    "tables.clustered": ["Clustered", "cluster_dataset"],
    "tables.clustering": ["TableClustering", "cluster_table"],
    "tables.describing.description": ["ClusterDescription", "Description"],
    "tables.describing.territories": ["Territory"],
    "tables.export.spreadsheets": ["to_csv_file"],
    "tables.export.workbooks": ["to_xlsx"],
    "tables.model": ["Assignment", "Model", "load_model"],
    "tables.model_file": ["ModelError"],
    "tables.spelling": ["Spelling"],
    "tables.planning": [
        "ColumnPlan",
        "EvenSizes",
        "Grouping",
        "Plan",
        "Role",
        "Summary",
        "Treatment",
        "propose_plan",
    ],
    "tables.reading.errors": ["TableError"],
    "tables.reading.reader": ["read_table"],
    "tables.reading.table": ["ReadOptions", "Table"],
}
_HOMES = {name: f"{__name__}.{module}" for module, names in _PUBLIC.items() for name in names}
__all__ = sorted(_HOMES)

if TYPE_CHECKING:
    # The same names, for editors and type checkers.
    from kmeans_core.algorithm.initializers import INITIALIZERS as INITIALIZERS
    from kmeans_core.algorithm.initializers import Initializer as Initializer
    from kmeans_core.algorithm.initializers import Start as Start
    from kmeans_core.algorithm.steps import Phase as Phase
    from kmeans_core.algorithm.steps import Step as Step
    from kmeans_core.algorithm.steps import StopReason as StopReason
    from kmeans_core.algorithm.steps import Trace as Trace
    from kmeans_core.choosing import KChoice as KChoice
    from kmeans_core.choosing import choose_k as choose_k
    from kmeans_core.data.dataset import Dataset as Dataset
    from kmeans_core.data.generators import GENERATORS as GENERATORS
    from kmeans_core.data.generators import Component as Component
    from kmeans_core.data.generators import Generator as Generator
    from kmeans_core.data.generators import generate as generate
    from kmeans_core.data.scaling import Scaling as Scaling
    from kmeans_core.engine.warm_up import warm_up as warm_up
    from kmeans_core.fitting.estimator import KMeans as KMeans
    from kmeans_core.fitting.silhouette import silhouette_samples as silhouette_samples
    from kmeans_core.fitting.tracing import trace as trace
    from kmeans_core.mixtures import MixtureTrace as MixtureTrace
    from kmeans_core.mixtures import trace_mixture as trace_mixture
    from kmeans_core.pictures import Photo as Photo
    from kmeans_core.pictures import PictureError as PictureError
    from kmeans_core.pictures import palette_png as palette_png
    from kmeans_core.pictures import read_photo as read_photo
    from kmeans_core.tables.clustered import Clustered as Clustered
    from kmeans_core.tables.clustered import cluster_dataset as cluster_dataset
    from kmeans_core.tables.clustering import TableClustering as TableClustering
    from kmeans_core.tables.clustering import cluster_table as cluster_table
    from kmeans_core.tables.describing.description import ClusterDescription as ClusterDescription
    from kmeans_core.tables.describing.description import Description as Description
    from kmeans_core.tables.describing.territories import Territory as Territory
    from kmeans_core.tables.export.spreadsheets import to_csv_file as to_csv_file
    from kmeans_core.tables.export.workbooks import to_xlsx as to_xlsx
    from kmeans_core.tables.model import Assignment as Assignment
    from kmeans_core.tables.model import Model as Model
    from kmeans_core.tables.model import load_model as load_model
    from kmeans_core.tables.model_file import ModelError as ModelError
    from kmeans_core.tables.planning import ColumnPlan as ColumnPlan
    from kmeans_core.tables.planning import EvenSizes as EvenSizes
    from kmeans_core.tables.planning import Grouping as Grouping
    from kmeans_core.tables.planning import Plan as Plan
    from kmeans_core.tables.planning import Role as Role
    from kmeans_core.tables.planning import Summary as Summary
    from kmeans_core.tables.planning import Treatment as Treatment
    from kmeans_core.tables.planning import propose_plan as propose_plan
    from kmeans_core.tables.reading.errors import TableError as TableError
    from kmeans_core.tables.reading.reader import read_table as read_table
    from kmeans_core.tables.reading.table import ReadOptions as ReadOptions
    from kmeans_core.tables.reading.table import Table as Table
    from kmeans_core.tables.spelling import Spelling as Spelling


def __getattr__(name: str) -> Any:
    if name in _HOMES:
        globals()[name] = getattr(import_module(_HOMES[name]), name)
        return globals()[name]
    # Programs reach modules this way too, as in `kmeans_core.lloyd.assign`.
    if name.isidentifier() and not name.startswith("_") and find_spec(f"{__name__}.{name}"):
        return import_module(f"{__name__}.{name}")
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__


forward_old_paths()
