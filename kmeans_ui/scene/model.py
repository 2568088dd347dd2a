"""One immutable snapshot of a person's work: the data, the settings and where the run stands."""

from __future__ import annotations

import secrets
from dataclasses import dataclass, field, replace
from enum import Enum
from typing import TYPE_CHECKING, Any, Literal, TypeAlias, TypeVar

from kmeans_core import Dataset, generate
from kmeans_core.arrays import Floats
from kmeans_core.scaling import NO_SCALING
from kmeans_ui.scene.playhead import (
    FixedStart,
    FromStart,
    Playhead,
    Repairing,
    playhead_from,
    start_from,
)
from kmeans_ui.scene.study import NO_STUDY, Study
from kmeans_ui.scene.upload import Upload
from kmeans_ui.settings import BY_HAND, DATA_FIELDS, FROM_FILE, MAX_K, START_FIELDS, Settings

if TYPE_CHECKING:
    from kmeans_core import Table
    from kmeans_core.planning import Plan
    from kmeans_core.planning.prepared import Prepared

LayerName: TypeAlias = Literal["regions", "lines", "trueLabels", "trueCenters", "stretch"]
Value = TypeVar("Value")

UNPLACING_FIELDS = {"init", "seed", "source", "columns", "scaling"}
"""Centroids placed by hand are kept through a change of any setting but these."""
AT_THE_START = FromStart()


class Argument(Enum):
    """Marks an argument that was left out, where None has a meaning of its own."""

    NOT_GIVEN = "not given"


def new_id() -> str:
    """A random name, to tell one scene, data set or session from all others."""
    return secrets.token_hex(8)


@dataclass(frozen=True, eq=False, init=False)
class Scene:
    """A person's work at one moment. It never changes: each method returns a new scene.

    `Scene.of(settings)` is the usual way to make one.

    Parameters
    ----------
    settings : the `Settings`.
    dataset : the points.
    upload : the person's table, which is kept even while other data is on show.
    edited : whether the points no longer follow from the settings.
    fixed_start : a `FixedStart`, or None if the start follows from the seed.
    playhead : the run and the step at which the stage opens: `FromStart`, `Resumed` or `Repairing`.
    start, start_note, resume, repair_to, step : the parts of those two, given one by one. Each
        overrides its part, and can be read back under the same name. A `start_note` without a
        start is dropped, and so is a `repair_to` without `resume`.
    autoplay : whether the stage begins to play at once.
    diagnosed : whether a finished run is compared with the best found.
    layers : what the stage switches on, or None to leave that as it is.
    data_id : changes with the source of the data but not with edits. The axes refit when it does.
    study : the Data page's choices, with the plan for the table's columns.
    """

    settings: Settings
    dataset: Dataset
    upload: Upload | None = None
    edited: bool = False
    fixed_start: FixedStart | None = None
    playhead: Playhead = AT_THE_START
    autoplay: bool = False
    diagnosed: bool = True
    layers: tuple[LayerName, ...] | None = None
    data_id: str = field(default_factory=new_id)
    study: Study = NO_STUDY
    revision: str = field(init=False)
    """New for every scene, even a copy. It tells the stage that there is something to open."""

    def __init__(
        self,
        settings: Settings,
        dataset: Dataset,
        upload: Upload | None = None,
        edited: bool = False,
        start: Floats | Argument | None = Argument.NOT_GIVEN,
        start_note: str | Argument | None = Argument.NOT_GIVEN,
        resume: Floats | Argument | None = Argument.NOT_GIVEN,
        repair_to: float | Argument | None = Argument.NOT_GIVEN,
        step: int | Argument = Argument.NOT_GIVEN,
        autoplay: bool = False,
        diagnosed: bool = True,
        layers: tuple[LayerName, ...] | None = None,
        data_id: str | None = None,
        *,
        fixed_start: FixedStart | None = None,
        playhead: Playhead = AT_THE_START,
        study: Study = NO_STUDY,
    ) -> None:
        # A frozen class refuses plain assignment, even here.
        vars(self).update(
            settings=settings,
            dataset=dataset,
            upload=upload,
            edited=edited,
            fixed_start=fixed_start,
            playhead=playhead,
            autoplay=autoplay,
            diagnosed=diagnosed,
            layers=layers,
            data_id=new_id() if data_id is None else data_id,
            study=study,
            revision=new_id(),
        )
        # Other programs pass the loose parts, also through `dataclasses.replace`.
        vars(self).update(
            fixed_start=start_from(_given(start, self.start), _given(start_note, self.start_note)),
            playhead=playhead_from(
                _given(resume, self.resume),
                _given(repair_to, self.repair_to),
                _given(step, self.step),
                self.picked,
            ),
        )

    def __setstate__(self, state: dict[str, Any]) -> None:
        # A scene that release 1.0 pickled holds the loose parts, which `__init__` puts together.
        arguments = {name: value for name, value in state.items() if name != "revision"}
        Scene.__init__(self, **arguments)

    @classmethod
    def of(cls, settings: Settings, upload: Upload | None = None) -> Scene:
        """The scene that `settings` give, at its start. A source of "file" needs an `upload`."""
        return cls(settings, load_points(settings, upload), upload)

    @property
    def table(self) -> Table | None:
        """The table that the points come from, if they come from one."""
        return self.upload.table if self.upload and self.settings.source == FROM_FILE else None

    @property
    def prepared(self) -> Prepared | None:
        """The table under its plan, unless there is none or the points were edited by hand."""
        if self.table is None or self.upload is None or self.study.plan is None or self.edited:
            return None
        return self.upload.prepared(self.study.plan)

    @property
    def is_planned(self) -> bool:
        """Whether the points are the plan's, and not those of a few chosen columns."""
        return bool(self.table and self.study.plan and not self.settings.columns)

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

    def with_settings(self, **changes: Any) -> Scene:
        """The scene with `changes` to the fields of `Settings`, and without what they outdate.

        Raises ValueError for a choice that gives no data.
        """
        if changes.get("source", self.settings.source) != self.settings.source:
            changes = {"scaling": NO_SCALING} | changes
        settings = replace(self.settings, **changes)
        scene = replace(self, settings=settings, playhead=FromStart(), autoplay=False)
        if "k" in changes and scene.is_planned:
            scene = replace(scene, study=replace(self.study, k=settings.k))
        if changes.keys() & DATA_FIELDS - {"columns", "label_column"}:
            # Names go by row numbers, which mean nothing in other data.
            scene = replace(scene, study=replace(scene.study, names={}))
        if changes.keys() & DATA_FIELDS:
            scene = scene._reloaded(keep_k="k" in changes)
        elif "scaling" in changes and self.edited:
            scene = replace(scene, dataset=self.dataset.scaled(settings.scaling), data_id=new_id())
        elif "scaling" in changes:
            scene = scene._reloaded(keep_k=True)
        return replace(scene, fixed_start=scene._start_that_survives(set(changes)))

    def _start_that_survives(self, changed: set[str]) -> FixedStart | None:
        if self.fixed_start is None or changed & UNPLACING_FIELDS:
            return None
        if self.settings.init == BY_HAND:
            return replace(self.fixed_start, centers=self.fixed_start.centers[: self.settings.k])
        return None if changed & (DATA_FIELDS | START_FIELDS) else self.fixed_start

    def _reloaded(self, keep_k: bool) -> Scene:
        settings, dataset = self.settings, load_points(self.settings, self.upload, self.study.plan)
        # A k that matched the old data's true groups follows the new data's.
        if not keep_k and settings.k == self.dataset.n_groups and dataset.n_groups:
            settings = replace(settings, k=min(dataset.n_groups, MAX_K))
        return replace(self, settings=settings, dataset=dataset, edited=False, data_id=new_id())

    def with_start(self, centers: Floats, note: str, step: int = 0) -> Scene:
        """The scene at `step` of the run from `centers`, with k to match.

        `note` completes "The centroids start ...".
        """
        scene = self.with_settings(k=len(centers))
        return replace(scene, fixed_start=FixedStart(centers, note), playhead=FromStart(step))

    def with_upload(
        self, upload: Upload, most_columns: int | None = None, keep: bool = False
    ) -> Scene:
        """The scene on the table of `upload`, with at most `most_columns` suggested columns.

        With `keep`, the choices made for an earlier reading stay where they still apply.
        """
        from kmeans_core.table.suggesting import suggest_columns

        old, table = self.settings, upload.table
        kept = keep and set(old.columns) <= set(table.numeric_columns)
        return replace(self, upload=upload, study=NO_STUDY).with_settings(
            source=FROM_FILE,
            columns=old.columns if kept else suggest_columns(table)[:most_columns],
            label_column=old.label_column if keep and old.label_column in table.frame else None,
            scaling=old.scaling if keep else NO_SCALING,
        )


def _given(argument: Value | Argument, otherwise: Value) -> Value:
    return otherwise if isinstance(argument, Argument) else argument


def load_points(settings: Settings, upload: Upload | None, plan: Plan | None = None) -> Dataset:
    """The points that `settings` give, generated or taken from the `upload`, and scaled.

    With a `plan`, chosen columns get its logs, and no choice of columns stands for all of its own.
    """
    if upload is not None and settings.source == FROM_FILE:
        table = upload.table
        if plan is None:
            dataset = table.to_dataset(settings.columns, settings.label_column)
        elif settings.columns:
            from kmeans_core.planning.pair import columns_dataset

            dataset = columns_dataset(table, plan, settings.columns)
            dataset = table.with_true_labels(dataset, settings.label_column)
        else:
            return table.with_true_labels(upload.prepared(plan).inliers, settings.label_column)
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
