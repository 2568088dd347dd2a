"""A short Python script that makes the Data page's result again."""

from dataclasses import replace

import numpy as np

from kmeans_core.tables.clustered import Clustered
from kmeans_core.tables.clustering import TableClustering
from kmeans_core.tables.planning import ColumnPlan, Grouping, Treatment
from kmeans_ui.scene import Scene

POINTS_FILE = "points.csv"
TABLE_FILE = "table.csv"
OUTPUT_FILE = "reproduced.csv"
# Whatever comes from the user enters as a literal, by `ascii`, and never inside a comment.
OPENING = """\
# Clusters a table as the k-means playground did. Run it in the folder that holds the table.
import sys
from pathlib import Path
"""
PLAN_TEMPLATE = """
from kmeans_core import {imports}, cluster_table, read_table, to_csv_file

table = read_table({source})
columns = (
{columns}
)
{grouping}plan = Plan(columns, {choices})
names = {{
{names}
}}
result = cluster_table(table, k={k}, plan=plan).renamed(names)
Path({output!a}).write_bytes(to_csv_file(result.labelled_rows()))
centers = result.center_table().to_string(index=False)
"""
GROUPING_TEMPLATE = """\
# The table is a log. These columns are made for each of its IDs, from these sources.
summaries = (
{summaries})
sources = (
{sources})
per = Grouping({column!a}, summaries, sources, {periods!a})
"""
IMPORT_LINE = "from kmeans_core import {}cluster_dataset, read_table, to_csv_file"
POINTS_TEMPLATE = """
{imports}

table = read_table({source})
{dataset}
clustered = cluster_dataset(dataset, k={k}, seed={seed})
# The clusters get the numbers that they had on the page, by a point from the middle of each.
clustered = clustered.numbered_like(dataset.points[{middles}])
names = {names!a}
Path({output!a}).write_bytes(to_csv_file(clustered.labelled_rows(table, names)))
centers = clustered.center_table().to_string(index=False)
"""
CLOSING = """\
# A letter that the console cannot show is printed as a question mark.
encoding = sys.stdout.encoding or "utf-8"
print(centers.encode(encoding, errors="replace").decode(encoding))
"""


def _is_just_the_file(scene: Scene) -> bool:
    return bool(scene.table and scene.upload and scene.upload.on_disk and not scene.edited)


def input_file(scene: Scene) -> str:
    """The person's own file if that is all there is to the data, and otherwise the points."""
    if scene.prepared and scene.upload and not scene.upload.on_disk:
        return TABLE_FILE
    return scene.upload.name if scene.upload and _is_just_the_file(scene) else POINTS_FILE


def reproducing_script(scene: Scene, result: TableClustering) -> str:
    """The script's text."""
    if result.prepared.from_points:
        return OPENING + _script_for_points(scene, result) + CLOSING
    return OPENING + _script_for_plan(scene, result) + CLOSING


def _script_for_plan(scene: Scene, result: TableClustering) -> str:
    plan = result.plan
    used = filter(plan.reads, plan.columns)
    names = ["scaling", "fill_gaps", "flag_outliers", "row_names"]
    names += [name for name in ("weights", "by_shape", "even") if getattr(plan, name)]
    choices = [f"{name}={getattr(plan, name)!a}" for name in names]
    imports = ["ColumnPlan", "Plan", "Spelling"]
    imports += ["Grouping", "Summary"] * bool(plan.per) + ["EvenSizes"] * bool(plan.even)
    return PLAN_TEMPLATE.format(
        source=", ".join([ascii(input_file(scene)), *_corrections(scene)]),
        columns="\n".join(f"    {_spelt_out(column)}," for column in used),
        imports=", ".join(imports),
        grouping=_grouping(plan.per) if plan.per else "",
        choices=", ".join([*choices, "per=per"] if plan.per else choices),
        names="\n".join(f"    {number}: {name!a}," for number, name in enumerate(result.names, 1)),
        k=result.k,
        output=OUTPUT_FILE,
    )


def _grouping(grouping: Grouping) -> str:
    return GROUPING_TEMPLATE.format(
        summaries="".join(f"    Summary{tuple(own)!a},\n" for own in grouping.summaries),
        sources="".join(f"    {_spelt_out(source)},\n" for source in grouping.sources),
        column=grouping.column,
        periods=dict(grouping.periods),
    )


def _corrections(scene: Scene) -> list[str]:
    overrides = scene.upload.overrides if scene.upload else {}
    return [f"{option}={value!a}" for option, value in overrides.items()]


def _spelt_out(column: ColumnPlan) -> str:
    arguments = [ascii(column.name), ascii(str(column.role)), ascii(str(column.treatment))]
    if column.answers and column.treatment != Treatment.CATEGORY:
        arguments.append(f"answers={dict(column.answers)!a}")
    if column.gap_code is not None:
        arguments.append(f"gap_code={column.gap_code}")
    if column.spelling:
        own = replace(column.spelling, guessed=()).particulars()
        arguments.append(f"spelling=Spelling({', '.join(f'{name}={own[name]!a}' for name in own)})")
    elif column.unit:
        arguments.append(f"unit={column.unit!a}")
    return f"ColumnPlan({', '.join(arguments)})"


def _middle_points(clustered: Clustered) -> list[int]:
    """A fixed order would not do: rounding decides how clusters of one size are numbered."""
    clusters = range(len(clustered.centers))
    distances = (np.where(clustered.labels == j, clustered.distances, np.inf) for j in clusters)
    return [int(own.argmin()) for own in distances]


def _script_for_points(scene: Scene, result: TableClustering) -> str:
    dataset, settings, name = scene.dataset, scene.settings, input_file(scene)
    imports = IMPORT_LINE.format("")
    arguments = [ascii(name)]
    if scene.upload and _is_just_the_file(scene):
        arguments += _corrections(scene)
        columns = ascii(list(settings.columns))
    else:
        arguments.append("separator='comma', header_rows=1, decimal='.'")
        columns = f"list(table.frame.columns[:{len(dataset.axis_names)}])"
    line = f"dataset = table.to_dataset({columns})"
    if dataset.log_knees is not None:
        line += f".with_logs({dataset.log_knees.tolist()})"
    if dataset.scaling and scene.edited:
        # The scale was fixed before the edits, so it no longer follows from the points.
        imports = f"import numpy as np\n\n{IMPORT_LINE.format('Scaling, ')}"
        kind, offset, unit = dataset.scaling
        arrays = f"np.array({offset.tolist()}), np.array({unit.tolist()})"
        line += f".scaled(\n    Scaling({kind!a}, {arrays})\n)"
    elif dataset.scaling:
        line += f".scaled({dataset.scaling.name!a})"
    return POINTS_TEMPLATE.format(
        names=result.names,
        imports=imports,
        source=", ".join(arguments),
        dataset=line,
        k=settings.k,
        seed=settings.seed,
        middles=_middle_points(result.clustered),
        output=OUTPUT_FILE,
    )
