"""Where a scene's points come from, and how they are made."""

from __future__ import annotations

from enum import Enum, auto
from typing import TYPE_CHECKING

import numpy as np

from kmeans_core import Dataset, generate
from kmeans_ui.scene.upload import Upload
from kmeans_ui.settings import EMPTY, FROM_FILE, Settings

if TYPE_CHECKING:
    from kmeans_core.tables.planning import Plan


class Source(Enum):
    """The kinds of source. Points from any of them can then be edited by hand."""

    SHAPE = auto()
    """One of the generators."""
    CANVAS = auto()
    """Nothing but what the person has drawn or typed."""
    TABLE = auto()
    """A table, with a plan for its columns."""
    COLUMNS = auto()
    """Some columns of a table that has no plan, as in scenes of release 1.0."""


def source_of(settings: Settings, upload: Upload | None, plan: Plan | None) -> Source:
    """The kind of source that these choices make."""
    if upload is not None and settings.source == FROM_FILE:
        return Source.COLUMNS if plan is None else Source.TABLE
    return Source.CANVAS if settings.source == EMPTY else Source.SHAPE


def load_points(
    settings: Settings, upload: Upload | None, plan: Plan | None = None, with_far: bool = False
) -> Dataset:
    """The points that `settings` give, generated or taken from the `upload`, and scaled.

    With a `plan`, no choice of columns stands for all of its own. Chosen columns get its logs, and
    the rows that it flags as far outliers are left out, unless `with_far`.
    """
    if upload is None or settings.source != FROM_FILE:
        return _generated(settings).scaled(settings.scaling)
    table = upload.table_under(plan)
    if plan is None:
        return table.to_dataset(settings.columns, settings.label_column).scaled(settings.scaling)
    if not settings.columns:
        return table.with_true_labels(upload.prepared(plan).inliers, settings.label_column)
    from kmeans_core.tables.planning.pair import columns_dataset

    dataset = columns_dataset(table, plan, settings.columns)
    is_far = np.isin(dataset.source_rows, upload.far_rows(plan))
    if is_far.any() and not with_far:
        dataset = dataset.subset(~is_far)
    return table.with_true_labels(dataset, settings.label_column).scaled(settings.scaling)


def _generated(settings: Settings) -> Dataset:
    return generate(
        settings.source,
        settings.n_points,
        settings.noise,
        settings.data_seed,
        n_groups=settings.n_groups,
        mixture=settings.mixture,
    )


def data_key(settings: Settings, upload: Upload | None) -> str:
    """A name for the data. Under one name, a row's number always stands for the same row."""
    if upload is not None and settings.source == FROM_FILE:
        return upload.digest
    if settings.source == EMPTY:
        return EMPTY
    return f"{settings.source} {settings.n_groups} {settings.data_seed}"
