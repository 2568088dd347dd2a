"""What a person settled about data that is no longer on show, kept for when it comes back."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from kmeans_ui.scene.model import Scene
from kmeans_ui.scene.study import Study

MOST_KEPT = 20


class Kept(NamedTuple):
    """The study of some data and, for a table, the corrections to how its file is read."""

    study: Study
    overrides: Mapping[str, Any]


@dataclass(frozen=True, eq=False)
class Shelf:
    """Entries by `Scene.data_key`, the oldest first. It never changes."""

    entries: Mapping[str, Kept] = field(default_factory=dict)

    def with_work_of(self, scene: Scene) -> "Shelf":
        """The shelf with what has been settled about this scene's data, if anything has."""
        entries = {key: kept for key, kept in self.entries.items() if key != scene.data_key}
        if scene.table and scene.upload:
            entries[scene.data_key] = Kept(scene.study, scene.upload.overrides)
        elif scene.study.names:
            entries[scene.data_key] = Kept(Study(names=scene.study.names), {})
        return Shelf(dict(list(entries.items())[-MOST_KEPT:]))

    def with_work_back(self, scene: Scene) -> Scene:
        """The scene with the names and the range that its data had, unless it brings its own."""
        kept, study = self.entries.get(scene.data_key), scene.study
        if kept is None:
            return scene
        names, k_max = study.names or kept.study.names, study.k_max or kept.study.k_max
        return replace(scene, study=replace(study, names=names, k_max=k_max))


class LostTable(NamedTuple):
    """A table that was on show until the server lost it, and is too large for the tab to keep."""

    name: str
    digest: str
    on_disk: bool
    copy: str
    """The tab's copy of the scene, which lacks only the file."""
