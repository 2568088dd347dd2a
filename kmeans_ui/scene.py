"""One immutable snapshot of a person's work: the data, the settings and where the run stands."""

from __future__ import annotations

import secrets
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any

from kmeans_core import Dataset, generate
from kmeans_core.arrays import Floats
from kmeans_ui.settings import BY_HAND, DATA_FIELDS, FROM_FILE, MAX_K, START_FIELDS, Settings

if TYPE_CHECKING:
    from kmeans_core import Table


def new_id() -> str:
    return secrets.token_hex(8)


@dataclass(frozen=True, eq=False)
class Upload:
    name: str
    table: Table


@dataclass(frozen=True, eq=False)
class Scene:
    settings: Settings
    dataset: Dataset
    upload: Upload | None = None
    start: Floats | None = None
    """Starting centres that no longer follow from the seed: placed, or kept through an edit."""
    start_note: str | None = None
    """Completes "The centroids start ...", if not as the initialiser chose them."""
    resume: Floats | None = None
    """The centres that a run edited midway carries on from."""
    step: int = 0
    """The step at which the stage opens this scene."""
    data_id: str = field(default_factory=new_id)
    """Survives edits and changes with the source of the data, which is when the axes refit."""
    revision: str = field(default_factory=new_id, init=False)

    @classmethod
    def first(cls) -> Scene:
        settings = Settings()
        return cls(settings, _load(settings, None))

    def with_settings(self, **changes: Any) -> Scene:
        """Change settings, and drop whatever they outdate. Raises ValueError for a bad recipe."""
        settings = replace(self.settings, **changes)
        scene = replace(self, settings=settings, resume=None, step=0)
        if changes.keys() & DATA_FIELDS:
            dataset = _load(settings, self.upload)
            # A k that matched the old data's true groups follows the new data's.
            if "k" not in changes and settings.k == self.dataset.n_groups and dataset.n_groups:
                settings = replace(settings, k=min(dataset.n_groups, MAX_K))
            scene = replace(scene, settings=settings, dataset=dataset, data_id=new_id())
        if settings.init == BY_HAND and not changes.keys() & {"init", "seed", "source", "columns"}:
            return scene if self.start is None else replace(scene, start=self.start[: settings.k])
        if changes.keys() & (DATA_FIELDS | START_FIELDS):
            return replace(scene, start=None, start_note=None)
        return scene

    def with_start(self, centers: Floats, note: str, step: int = 0) -> Scene:
        scene = self.with_settings(k=len(centers))
        return replace(scene, start=centers, start_note=note, step=step)

    def with_upload(self, upload: Upload) -> Scene:
        columns = upload.table.suggested_columns()
        return replace(self, upload=upload).with_settings(source=FROM_FILE, columns=columns)


def _load(settings: Settings, upload: Upload | None) -> Dataset:
    if upload is not None and settings.source == FROM_FILE:
        return upload.table.to_dataset(settings.columns)
    return generate(
        settings.source,
        settings.n_points,
        settings.noise,
        settings.data_seed,
        n_groups=settings.n_groups,
        mixture=settings.mixture,
    )
