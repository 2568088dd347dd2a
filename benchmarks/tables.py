"""How well `cluster_table` finds known groups with no help, beside the recipe of the tutorials.

Each argument is a folder of tables. NAME.truth holds the label of each row of NAME.csv; a table
without one is listed with the sizes of its clusters.
"""

import sys
from pathlib import Path

import numpy as np
import pandas as pd
from sklearn.metrics import adjusted_rand_score

from benchmarks.recipe import tutorial_recipe
from benchmarks.report import print_header, print_machine, print_row
from kmeans_core import cluster_table
from kmeans_core.warming import warm_up


def score_tables(paths: list[Path]) -> None:
    print_header("Table", "groups", "our k", "our index", "recipe's k", "recipe's index")
    scores = []
    for path in paths:
        truth = path.with_suffix(".truth").read_text(encoding="utf-8").splitlines()
        found = cluster_table(path).labels, tutorial_recipe(pd.read_csv(path))
        scores.append([adjusted_rand_score(truth, labels) for labels in found])
        cells = [
            cell
            for labels, score in zip(found, scores[-1], strict=True)
            for cell in (labels.max() + 1, f"{score:.2f}")
        ]
        print_row([path.stem, len(set(truth)), *cells])
    ours, theirs = np.mean(scores, axis=0)
    print_row(["mean", "", "", f"{ours:.3f}", "", f"{theirs:.3f}"])


def list_sizes(paths: list[Path]) -> None:
    print_header("Table", "result", "sizes", "stability")
    for path in paths:
        result = cluster_table(path)
        clusters = result.describe().clusters
        sizes = "/".join(str(cluster.size) for cluster in clusters)
        stability = "/".join(f"{cluster.stability:.2f}" for cluster in clusters)
        print_row([path.stem, result.choice.headline(result.k), sizes, stability])


def main() -> None:
    print_machine("pandas", "scikit-learn")
    warm_up()
    for folder in map(Path, sys.argv[1:]):
        paths = sorted(folder.glob("*.csv"))
        if labelled := [path for path in paths if path.with_suffix(".truth").exists()]:
            score_tables(labelled)
        if unlabelled := [path for path in paths if path not in labelled]:
            list_sizes(unlabelled)


if __name__ == "__main__":
    main()
