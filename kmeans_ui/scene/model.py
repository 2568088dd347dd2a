"""One immutable snapshot of a person's work: the data, the settings and where the run stands."""

from __future__ import annotations

import secrets
from dataclasses import KW_ONLY, dataclass, field, replace
from typing import TYPE_CHECKING, Any, Literal, TypeAlias

from kmeans_core import Dataset
from kmeans_core.common.arrays import Floats
from kmeans_core.common.forwarding import accepting_old_arguments
from kmeans_core.data.dataset import UNKNOWN
from kmeans_core.data.scaling import NO_SCALING
from kmeans_ui.scene.playhead import AT_THE_START, FixedStart, FromStart, Playhead, Repairing
from kmeans_ui.scene.source import Source, data_key, load_points, source_of
from kmeans_ui.scene.study import NO_STUDY, Study
from kmeans_ui.scene.upload import Upload
from kmeans_ui.settings import BY_HAND, DATA_FIELDS, FROM_FILE, MAX_K, START_FIELDS, Settings

if TYPE_CHECKING:
    from kmeans_core import Table
    from kmeans_core.tables.planning.prepared import Prepared

LayerName: TypeAlias = Literal["regions", "lines", "trueLabels", "trueCenters", "stretch"]

UNPLACING_FIELDS = {"init", "seed", "source", "columns", "scaling"}
"""Centroids placed by hand are kept through a change of any setting but these."""


def new_id() -> str:
    """A random name, to tell one scene, data set or session from all others."""
    return secrets.token_hex(8)


@accepting_old_arguments("scene_arguments:scene_fields")
@dataclass(frozen=True, eq=False)
class Scene:
    """A person's work at one moment. It never changes: each method returns a new scene.

    `Scene.of(settings)` is the usual way to make one.

    Attributes
    ----------
    settings : the `Settings`. Their `k` is the k of every page.
    dataset : the points on the playground. Of a table they are a view, usually of two columns.
    upload : the person's table, which is kept even while other data is on show.
    edited : whether the points no longer follow from the settings.
    fixed_start : a `FixedStart`, or None if the start follows from the seed.
    playhead : the run and the step at which the stage opens: `FromStart`, `Resumed` or `Repairing`.
    autoplay : whether the stage begins to play at once.
    diagnosed : whether a finished run is compared with the best found.
    layers : what the stage switches on, or None to leave that as it is.
    data_id : changes with the source of the data but not with edits. The axes refit when it does.
    study : the plan for the table's columns, the k that was chosen for it, and the clusters' names.
    k_is_due : whether k is to be the suggested one, which has yet to be worked out.
    keeps_even : whether the stage's run has clusters of one size. Only a lesson sets it.
    holds_back : whether the stage asks for each step of the working before it shows it.
    revision : new for every scene, even a copy. It tells the stage that there is something to open.
    start, start_note, resume, repair_to, step : the parts of `fixed_start` and `playhead`.
    """

    settings: Settings
    dataset: Dataset
    upload: Upload | None = None
    edited: bool = False
    _: KW_ONLY
    fixed_start: FixedStart | None = None
    playhead: Playhead = AT_THE_START
    autoplay: bool = False
    diagnosed: bool = True
    layers: tuple[LayerName, ...] | None = None
    data_id: str = ""
    study: Study = NO_STUDY
    k_is_due: bool = False
    keeps_even: bool = False
    holds_back: bool = False
    revision: str = field(init=False, default_factory=new_id)

    def __post_init__(self) -> None:
        if not self.data_id:
            object.__setattr__(self, "data_id", new_id())

    def __setstate__(self, state: dict[str, Any]) -> None:
        # By way of the constructor, which also takes what an earlier release pickled.
        Scene.__init__(self, **{name: state[name] for name in state if name != "revision"})

    @classmethod
    def of(cls, settings: Settings, upload: Upload | None = None) -> Scene:
        """The scene that `settings` give, at its start. A source of "file" needs an `upload`."""
        return cls(settings, load_points(settings, upload), upload)

    # Where the points come from.

    @property
    def source(self) -> Source:
        """The kind of source that the points have."""
        return source_of(self.settings, self.upload, self.study.plan)

    @property
    def data_key(self) -> str:
        """The same for all scenes whose rows are the same, however they are clustered."""
        return data_key(self.settings, self.upload)

    @property
    def table(self) -> Table | None:
        """The table that the points come from, if they come from one."""
        if self.upload is None or self.settings.source != FROM_FILE:
            return None
        return self.upload.table_under(self.study.plan)

    @property
    def prepared(self) -> Prepared | None:
        """The table under its plan, unless there is none or the points were edited by hand."""
        if self.table is None or self.upload is None or self.study.plan is None or self.edited:
            return None
        return self.upload.prepared(self.study.plan)

    @property
    def is_planned(self) -> bool:
        """Whether the playground shows all the columns of a plan, and not a chosen few."""
        return self.source is Source.TABLE and not self.settings.columns

    # Where the run starts, and where it stands.

    @property
    def start(self) -> Floats | None:
        """The starting centres, if they do not follow from the seed."""
        return self.fixed_start.centers if self.fixed_start else None

    @property
    def start_note(self) -> str | None:
        """Completes "The centroids start ...", if not as the initialiser chose them."""
        return self.fixed_start.note if self.fixed_start else None

    @property
    def resume(self) -> Floats | None:
        """The centres that an edited run, or a repair, carries on from."""
        return None if isinstance(self.playhead, FromStart) else self.playhead.centers

    @property
    def repair_to(self) -> float | None:
        """The WCSS that a repair aims at."""
        return self.playhead.target if isinstance(self.playhead, Repairing) else None

    @property
    def step(self) -> int:
        """The step at which the stage opens this scene."""
        return self.playhead.step

    @property
    def picked(self) -> int | None:
        """How many centroids have been picked, if the stage opens among the picks."""
        return self.playhead.picked if isinstance(self.playhead, FromStart) else None

    # Changes. Those that concern a table's plan are in changes/tables.py.

    def with_settings(self, **changes: Any) -> Scene:
        """The scene with `changes` to the fields of `Settings`, and without what they outdate.

        Raises ValueError for a choice that gives no data.
        """
        if changes.keys() == {"data_seed"}:
            return self._with_data_seed(changes["data_seed"])
        return self._with_changes(changes)

    def with_start(self, centers: Floats, note: str, step: int = 0) -> Scene:
        """The scene at `step` of the run from `centers`, with k to match.

        `note` completes "The centroids start ...".
        """
        scene = self if len(centers) == self.settings.k else self.with_settings(k=len(centers))
        start = FixedStart(centers, note)
        return replace(scene, fixed_start=start, playhead=FromStart(step), autoplay=False)

    def held_back(self) -> Scene:
        """The scene at the start of its run, with each step to be answered before it is shown."""
        return replace(self, playhead=AT_THE_START, autoplay=False, holds_back=True)

    def with_upload(
        self, upload: Upload, most_columns: int | None = None, keep: bool = False
    ) -> Scene:
        """The scene on at most `most_columns` suggested columns of `upload`, with no plan.

        With `keep`, the choices made for an earlier reading stay where they still apply.
        """
        from kmeans_core.tables.planning.plain_columns import suggest_columns

        old, table = self.settings, upload.table
        kept = keep and set(old.columns) <= set(table.numeric_columns)
        return replace(self, upload=upload, study=NO_STUDY).with_settings(
            source=FROM_FILE,
            columns=old.columns if kept else suggest_columns(table)[:most_columns],
            label_column=old.label_column if keep and old.label_column in table.frame else None,
            scaling=old.scaling if keep else NO_SCALING,
        )

    def _with_changes(self, changes: dict[str, Any]) -> Scene:
        if changes.get("source", self.settings.source) != self.settings.source:
            changes = {"scaling": NO_SCALING} | changes
        settings = replace(self.settings, **changes)
        scene = replace(self, settings=settings, playhead=AT_THE_START, autoplay=False)

        if changes.keys() & DATA_FIELDS or ("scaling" in changes and not self.edited):
            scene = scene._with_points_made_anew()
        elif "scaling" in changes:
            scene = replace(scene, dataset=self.dataset.scaled(settings.scaling), data_id=new_id())
        if settings.source != self.settings.source:
            scene = replace(scene, study=scene.study.for_other_data())
        elif scene.data_key != self.data_key:
            # Names go by row numbers, which mean nothing in other data.
            scene = replace(scene, study=replace(scene.study, names={}))

        if "k" in changes:
            scene = scene._with_k_as_chosen()
        elif changes.keys() & DATA_FIELDS:
            scene = scene._with_k_to_suit(before=self)
        return replace(scene, fixed_start=scene._start_that_survives(set(changes)))

    def _with_data_seed(self, seed: int) -> Scene:
        """Only generated points are made anew. What was drawn, typed or uploaded stays."""
        settings, dataset = replace(self.settings, data_seed=seed), self.dataset
        is_drawn = dataset.source_rows == UNKNOWN
        if self.source is not Source.SHAPE or (is_drawn.any() and is_drawn.all()):
            return replace(self, settings=settings)
        scene = self._with_changes({"data_seed": seed})
        if not is_drawn.any():
            return scene
        drawn = dataset.in_own_units(dataset.points[is_drawn])
        drawn = scene.dataset.scaling.apply(drawn) if scene.dataset.scaling else drawn
        return replace(scene, dataset=scene.dataset.with_added(drawn), edited=True)

    def _with_points_made_anew(self) -> Scene:
        dataset = load_points(self.settings, self.upload, self.study.plan)
        return replace(self, dataset=dataset, edited=False, data_id=new_id(), holds_back=False)

    def _with_k_as_chosen(self) -> Scene:
        """A table remembers its k, for when the person comes back to it from other data."""
        k = self.settings.k if self.source is Source.TABLE else self.study.k
        return replace(self, study=replace(self.study, k=k), k_is_due=False)

    def _with_k_to_suit(self, before: Scene) -> Scene:
        """A table gets its own k. Elsewhere, a k that matched the true groups follows them."""
        k, is_due = self.settings.k, False
        if self.source is Source.TABLE:
            k, is_due = self.study.k or k, self.study.k is None
        elif k == before.dataset.n_groups and self.dataset.n_groups:
            k = min(self.dataset.n_groups, MAX_K)
        return replace(self, settings=replace(self.settings, k=k), k_is_due=is_due)

    def _start_that_survives(self, changed: set[str]) -> FixedStart | None:
        if self.fixed_start is None or changed & UNPLACING_FIELDS:
            return None
        if self.settings.init == BY_HAND:
            return replace(self.fixed_start, centers=self.fixed_start.centers[: self.settings.k])
        return None if changed & (DATA_FIELDS | START_FIELDS) else self.fixed_start
