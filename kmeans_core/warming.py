"""Load the compiled engine ahead of need."""

import threading

import numpy as np

ENGINE_READY = threading.Event()


def warm_up() -> None:
    """Compile or load every kernel. From then on `trace` uses them for small data too."""
    from kmeans_core.breathing import breathe
    from kmeans_core.engine.problem import Problem
    from kmeans_core.engine.stepper import CompiledStepper
    from kmeans_core.silhouette import silhouette_samples

    rng = np.random.default_rng(0)
    problem = Problem(rng.normal(size=(100, 2)))
    fit, _ = breathe(problem, problem.best_fit(problem.starts("k-means++", 2, [rng])), rng)
    CompiledStepper(problem, fit.centers).update()
    silhouette_samples(problem.X, fit.labels)
    ENGINE_READY.set()
