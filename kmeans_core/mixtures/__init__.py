"""The Gaussian mixture, which is the soft form of k-means, fitted by EM from scratch."""

from kmeans_core.mixtures.em import Mixture, Shape
from kmeans_core.mixtures.tracing import MixtureTrace, trace_mixture

__all__ = ["Mixture", "MixtureTrace", "Shape", "trace_mixture"]
