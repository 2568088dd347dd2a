"""A short Python script that makes the Data page's result again."""

from kmeans_core.arrays import Ints
from kmeans_ui.scene import Scene

POINTS_FILE = "points.csv"
OUTPUT_FILE = "reproduced.csv"
# Whatever comes from the user enters as a literal, by `ascii`, and never inside a comment.
TEMPLATE = """\
# Clusters a table as the k-means playground did. Run it in the folder that holds the table.
from pathlib import Path

{imports}

table = read_table({source})
{dataset}
clustered = cluster_dataset(dataset, k={k}, seed={seed}){renumbering}
print(clustered.center_table().to_string(index=False))
Path({output!a}).write_text(to_csv(clustered.labelled_rows(table)), encoding="utf-8")
"""


def _is_just_the_file(scene: Scene) -> bool:
    return bool(scene.table and scene.upload and scene.upload.on_disk and not scene.edited)


def input_file(scene: Scene) -> str:
    """The person's own file if that is all there is to the data, and otherwise the points."""
    return scene.upload.name if scene.upload and _is_just_the_file(scene) else POINTS_FILE


def reproducing_script(scene: Scene, order: Ints) -> str:
    """The script's text. `order` is how the page renumbered the clusters."""
    dataset, settings, name = scene.dataset, scene.settings, input_file(scene)
    imports = [
        "from kmeans_core import read_table",
        "from kmeans_core.results.clustered import cluster_dataset",
        "from kmeans_core.results.spreadsheets import to_csv",
    ]
    arguments = [ascii(name)]
    if scene.upload and _is_just_the_file(scene):
        arguments += [f"{option}={value!a}" for option, value in scene.upload.overrides.items()]
        columns = ascii(list(settings.columns))
    else:
        arguments.append("separator='comma', header_rows=1, decimal='.'")
        columns = f"list(table.frame.columns[:{len(dataset.axis_names)}])"
    line = f"dataset = table.to_dataset({columns})"
    if dataset.scaling and scene.edited:
        # The scale was fixed before the edits, so it no longer follows from the points.
        imports.insert(0, "import numpy as np\n")
        imports.append("from kmeans_core.scaling import Scaling")
        kind, offset, unit = dataset.scaling
        arrays = f"np.array({offset.tolist()}), np.array({unit.tolist()})"
        line += f".scaled(\n    Scaling({kind!a}, {arrays})\n)"
    elif dataset.scaling:
        line += f".scaled({dataset.scaling.name!a})"
    in_order = order.tolist() == sorted(order.tolist())
    return TEMPLATE.format(
        imports="\n".join(imports),
        source=", ".join(arguments),
        dataset=line,
        k=settings.k,
        seed=settings.seed,
        renumbering="" if in_order else f".renumbered({order.tolist()})",
        output=OUTPUT_FILE,
    )
