"""A table in; named, described clusters out; and a model that labels new rows."""

from kmeans_core.analysis.clustering import TableClustering, cluster_table
from kmeans_core.analysis.model import Assignment, Model
from kmeans_core.analysis.model_file import ModelError, load_model

__all__ = ["Assignment", "Model", "ModelError", "TableClustering", "cluster_table", "load_model"]
