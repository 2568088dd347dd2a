"""A visitor's current scene, its history, and the count of edits taken from the browser."""

from __future__ import annotations

import threading
from collections.abc import Callable, Hashable, Iterable
from contextlib import AbstractContextManager
from dataclasses import replace
from typing import TYPE_CHECKING, Any, TypeVar, cast

from kmeans_ui.presentation.refusals import OUT_OF_MEMORY
from kmeans_ui.scene.edit_types import NumberedEdit
from kmeans_ui.scene.edits import apply_edit, as_seen, carry_on
from kmeans_ui.scene.model import Scene, new_id
from kmeans_ui.scene.runs import Runs, compute_runs, same_runs

if TYPE_CHECKING:
    from kmeans_core import Dataset
    from kmeans_core.analysis import Model

MAX_REMEMBERED = 12
MAX_UNDO = 100
MAX_UNDO_BYTES = 100_000_000

Result = TypeVar("Result")


class Workspace:
    """The current scene, the scenes for undo and redo, and the results worked out from them.

    A page's next run can begin while its last one still goes on, so changes hold a lock.
    """

    def __init__(self, scene: Scene) -> None:
        self.identity = new_id()
        self.scene = scene
        self.restored = False
        """Whether the copy that the browser's tab kept has been taken up."""
        self.wants_to_share = False
        self.shared_step = 0
        """The step on show at that wish. Beside a longer run, it can lie past this one's end."""
        self.is_typing = False
        """Whether the dialog for typed points is open."""
        self.past: list[Scene] = []
        self.future: list[Scene] = []
        self.acknowledged = ("", 0)
        """The browser tab that last sent edits, and the number of its last one."""
        self.notice: str | None = None
        """Why the last change was refused, until another succeeds or this is dismissed."""
        self.widgets: dict[str, tuple[int, Any]] = {}
        """For each control, how often it has been replaced, and the value that it shows."""
        self.last_upload: str | None = None
        """The upload box goes on offering its file, so this says which one was taken already."""
        self.pair_is_due = False
        """Whether the playground has yet to open the table, which it does on two columns."""
        self.model: tuple[str, Model] | None = None
        """A saved model that the person has brought in, with its file's name."""
        self._chosen_so_far: dict[str, Any] | None = {}
        """The settings that were chosen, as long as nothing else has changed the scene."""
        self._derived: dict[Callable[..., Any], tuple[str, Any]] = {}
        self._remembered: dict[Hashable, Any] = {}
        self._runs: tuple[Scene, Runs] | None = None
        self._lock = threading.RLock()

    def derive(self, compute: Callable[[Scene], Result]) -> Result:
        """`compute(scene)`, worked out once for the current scene."""
        with self._lock:
            revision, result = self._derived.get(compute, ("", None))
            if revision != self.scene.revision:
                result = compute(self.scene)
                self._derived[compute] = (self.scene.revision, result)
            return cast(Result, result)

    def remember(
        self, key: Hashable, compute: Callable[[], Result], of: Dataset | None = None
    ) -> Result:
        """`compute()`, kept among the last few results for this key and the scene's points.

        `of` names other points to keep it for.
        """
        key = ((self.scene.dataset if of is None else of).identity, key)
        # No lock is held while computing: a rerun must be able to overtake long work.
        result = self._remembered.pop(key) if key in self._remembered else compute()
        with self._lock:
            self._remembered[key] = result
            for oldest in list(self._remembered)[:-MAX_REMEMBERED]:
                del self._remembered[oldest]
        return cast(Result, result)

    def recall(self, key: Hashable, of: Dataset) -> Any:
        """What `remember` has at hand for this key and the points `of`, or None."""
        return self._remembered.get((of.identity, key))

    def remembers(self, key: Hashable) -> bool:
        """Whether `remember` has a result for this key at hand."""
        return (self.scene.dataset.identity, key) in self._remembered

    @property
    def runs(self) -> Runs:
        """The runs of the current scene."""
        with self._lock:
            if self._runs is None or not same_runs(self._runs[0], self.scene):
                self._runs = (self.scene, compute_runs(self.scene))
            return self._runs[1]

    def borrow_runs(self, lender: Workspace) -> None:
        """Take the runs that `lender` has at hand. They are used only if they are this scene's."""
        self._runs = self._runs or lender._runs

    def change(self, make: Callable[[Scene], Scene]) -> None:
        """Replace the scene with `make(scene)`, as one step of the history.

        A ValueError or a lack of memory leaves the scene as it is, and sets the `notice`.
        """
        with self._lock:
            try:
                self._commit(self.scene, make(self.scene))
            except ValueError as error:
                self.notice = str(error)
            except MemoryError:
                self.notice = f"{OUT_OF_MEMORY} Nothing was changed."

    def amend(self, make: Callable[[Scene], Scene]) -> None:
        """Replace the scene with `make(scene)`, for what follows by itself and is no step."""
        with self._lock:
            self.scene = make(self.scene)

    def restore(
        self, load: Callable[[], Scene], client: str = "", edits: Iterable[NumberedEdit] = ()
    ) -> None:
        """Take up the tab's earlier scene, with the `edits` that it had not yet taken in.

        Settings chosen in the meantime are applied to it. If another scene has been opened
        instead, that stays, and the earlier one lies behind Undo.
        """
        with self._lock:
            if self.restored:
                return
            self.restored = True
            try:
                earlier = Workspace(load())
            except ValueError as error:
                self.notice = str(error)
                return
            except MemoryError:
                self.notice = "There is not enough memory to open this tab's last scene."
                return
            earlier.receive(client, edits)
            self.acknowledged = earlier.acknowledged
            if self._chosen_so_far is None:
                self.past[:1] = [earlier.scene]
                return
            self.scene, self.past = earlier.scene, earlier.past
            for name, value in list(self._chosen_so_far.items()):
                # After a restart the browser also reports the settings that nobody has changed.
                if getattr(self.scene.settings, name) != value:
                    self.set(**{name: value})

    def set(self, **settings: Any) -> None:
        """Change fields of `Settings`, as one step of the history."""
        with self._lock:
            chosen = self._chosen_so_far
            self.change(lambda scene: scene.with_settings(**settings))
            self._chosen_so_far = None if chosen is None else chosen | settings

    def dismiss_notice(self) -> None:
        """Forget why the last change was refused."""
        self.notice = None

    def held_still(self) -> AbstractContextManager[object]:
        """While inside this, no other run can change the workspace."""
        return self._lock

    def receive(self, client: str, edits: Iterable[NumberedEdit]) -> None:
        """Apply each numbered edit exactly once, however often the browser resends it."""
        with self._lock:
            for edit in edits:
                if self.acknowledged[0] == client and edit["number"] <= self.acknowledged[1]:
                    continue
                self.acknowledged = (client, edit["number"])
                try:
                    self._apply(edit)
                except ValueError as error:
                    self.notice = f"That edit was left out. {error}"
                except MemoryError:
                    self.notice = f"That edit was left out. {OUT_OF_MEMORY}"

    def _apply(self, numbered: NumberedEdit) -> None:
        edit, seen = numbered["edit"], self.scene
        # An edit sent right behind another was made on a scene that the first has since replaced.
        # Its position is then out of date, and the first has usually fixed the centres already.
        is_current = numbered["at"]["revision"] == seen.revision
        if is_current:
            seen = as_seen(seen, self.runs, numbered["at"])
        base = carry_on(seen, self.runs) if is_current or seen.fixed_start is None else seen
        if edit["kind"] == "share":
            self.scene, self.wants_to_share = seen, True
            self.shared_step = max(int(numbered["at"]["step"]), 0)
        elif edit["kind"] == "undo":
            self._travel(seen, self.past, self.future)
        elif edit["kind"] == "redo":
            self._travel(seen, self.future, self.past)
        elif (edited := apply_edit(base, edit)) is not base:
            self._commit(seen, edited)

    def _travel(self, seen: Scene, source: list[Scene], sink: list[Scene]) -> None:
        if source:
            sink.append(seen)
            # A copy has a new revision, which sends the stage to the scene's own step.
            self.scene = replace(source.pop(), autoplay=False)

    def _commit(self, seen: Scene, scene: Scene) -> None:
        self.scene = scene
        self._chosen_so_far = None
        self.notice = None
        self.future.clear()
        self.past.append(seen)
        while len(self.past) > MAX_UNDO or (len(self.past) > 1 and self._past_is_heavy()):
            del self.past[0]

    def _past_is_heavy(self) -> bool:
        datasets = {scene.dataset for scene in self.past}
        uploads = {scene.upload for scene in self.past if scene.upload is not self.scene.upload}
        size = sum(dataset.points.nbytes for dataset in datasets)
        return size + sum(len(upload.content) for upload in uploads if upload) > MAX_UNDO_BYTES
