"""One immutable snapshot of a person's work: the data, the settings and where the run stands."""

from __future__ import annotations

import secrets
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any

import kmeans_core
from kmeans_core import Dataset, generate
from kmeans_core.arrays import Floats
from kmeans_core.scaling import NO_SCALING
from kmeans_ui.settings import BY_HAND, DATA_FIELDS, FROM_FILE, MAX_K, START_FIELDS, Settings

if TYPE_CHECKING:
    from kmeans_core import Table


def new_id() -> str:
    return secrets.token_hex(8)


@dataclass(frozen=True, eq=False)
class Upload:
    name: str
    content: bytes
    on_disk: bool
    """Whether the person has it as a file of that name, as they do not a sample or pasted text."""
    overrides: Mapping[str, Any]
    table: Table

    @classmethod
    def read(
        cls, name: str, content: bytes, on_disk: bool = True, overrides: Mapping[str, Any] = {}
    ) -> Upload:
        return cls(name, content, on_disk, overrides, kmeans_core.read_table(content, **overrides))


@dataclass(frozen=True, eq=False)
class Scene:
    settings: Settings
    dataset: Dataset
    upload: Upload | None = None
    edited: bool = False
    """Whether the points no longer follow from the settings."""
    start: Floats | None = None
    """Starting centres that no longer follow from the seed: placed, or kept through an edit."""
    start_note: str | None = None
    """Completes "The centroids start ...", if not as the initialiser chose them."""
    resume: Floats | None = None
    """The centres that a run edited midway carries on from."""
    repair_to: float | None = None
    """If set, the run from `resume` is a repair by breathing, towards this WCSS."""
    step: int = 0
    """The step at which the stage opens this scene."""
    autoplay: bool = False
    diagnosed: bool = True
    """Off in a lesson whose point is that no better start would help."""
    layers: tuple[str, ...] | None = None
    """What the stage switches on, for a scene that is set up to show something."""
    data_id: str = field(default_factory=new_id)
    """Survives edits and changes with the source of the data, which is when the axes refit."""
    revision: str = field(default_factory=new_id, init=False)

    @classmethod
    def of(cls, settings: Settings, upload: Upload | None = None) -> Scene:
        return cls(settings, load_points(settings, upload), upload)

    @property
    def table(self) -> Table | None:
        """The table that the points come from, if they come from one."""
        return self.upload.table if self.upload and self.settings.source == FROM_FILE else None

    def with_settings(self, **changes: Any) -> Scene:
        """Change settings, and drop whatever they outdate. Raises ValueError for a bad choice."""
        if changes.get("source", self.settings.source) != self.settings.source:
            changes = {"scaling": NO_SCALING} | changes
        settings = replace(self.settings, **changes)
        scene = replace(
            self, settings=settings, resume=None, repair_to=None, step=0, autoplay=False
        )
        if changes.keys() & DATA_FIELDS:
            scene = scene._reloaded(keep_k="k" in changes)
        elif "scaling" in changes and self.edited:
            scene = replace(scene, dataset=self.dataset.scaled(settings.scaling), data_id=new_id())
        elif "scaling" in changes:
            scene = scene._reloaded(keep_k=True)
        unplacing = {"init", "seed", "source", "columns", "scaling"}
        if settings.init == BY_HAND and not changes.keys() & unplacing:
            return (
                scene
                if self.start is None
                else replace(scene, start=self.start[: scene.settings.k])
            )
        if changes.keys() & (DATA_FIELDS | START_FIELDS | unplacing):
            return replace(scene, start=None, start_note=None)
        return scene

    def _reloaded(self, keep_k: bool) -> Scene:
        settings, dataset = self.settings, load_points(self.settings, self.upload)
        # A k that matched the old data's true groups follows the new data's.
        if not keep_k and settings.k == self.dataset.n_groups and dataset.n_groups:
            settings = replace(settings, k=min(dataset.n_groups, MAX_K))
        return replace(self, settings=settings, dataset=dataset, edited=False, data_id=new_id())

    def with_start(self, centers: Floats, note: str, step: int = 0) -> Scene:
        scene = self.with_settings(k=len(centers))
        return replace(scene, start=centers, start_note=note, step=step)

    def with_upload(
        self, upload: Upload, most_columns: int | None = None, keep: bool = False
    ) -> Scene:
        """With `keep`, the choices made for an earlier reading stay where they still apply."""
        from kmeans_core.table.suggesting import suggest_columns

        old, table = self.settings, upload.table
        kept = keep and set(old.columns) <= set(table.numeric_columns)
        return replace(self, upload=upload).with_settings(
            source=FROM_FILE,
            columns=old.columns if kept else suggest_columns(table)[:most_columns],
            label_column=old.label_column if keep and old.label_column in table.frame else None,
            scaling=old.scaling if keep else NO_SCALING,
        )


def load_points(settings: Settings, upload: Upload | None) -> Dataset:
    if upload is not None and settings.source == FROM_FILE:
        dataset = upload.table.to_dataset(settings.columns, settings.label_column)
    else:
        dataset = generate(
            settings.source,
            settings.n_points,
            settings.noise,
            settings.data_seed,
            n_groups=settings.n_groups,
            mixture=settings.mixture,
        )
    return dataset.scaled(settings.scaling)
