"""A visitor's current scene, its history, and the count of edits taken from the browser."""

from __future__ import annotations

import logging
import threading
from collections.abc import Callable, Hashable, Iterable
from contextlib import AbstractContextManager, nullcontext
from dataclasses import replace
from typing import TYPE_CHECKING, Any, TypeVar, cast

from kmeans_core.common.checkpoints import watched_by
from kmeans_ui.presentation.refusals import OUT_OF_MEMORY, unforeseen
from kmeans_ui.scene.changes.choices import with_choice
from kmeans_ui.scene.changes.edit_types import NumberedEdit
from kmeans_ui.scene.changes.edits import apply_edit, as_seen, carry_on
from kmeans_ui.scene.model import Scene, new_id
from kmeans_ui.scene.runs import Runs, compute_runs, same_runs
from kmeans_ui.scene.shelf import LostTable, Shelf

if TYPE_CHECKING:
    from kmeans_core import Dataset
    from kmeans_core.tables.model import Model

MAX_REMEMBERED = 20
MAX_UNDO = 100
MAX_UNDO_BYTES = 100_000_000
UNDO_IS_LOST = "Your last Undo was not carried out: the app no longer has the steps before this."
CHANGE_WAS_ENDED = "You went on before your last change was finished, so it was not made."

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
        """Whether the dialog for sharing is open. Another scene closes it."""
        self.shared_step = 0
        """The step on show at that wish. Beside a longer run, it can lie past this one's end."""
        self.is_typing = False
        """Whether the dialog for typed points is open."""
        self.past: list[Scene] = []
        self.future: list[Scene] = []
        self._last_edits: dict[str, int] = {}
        """The number of each client's last edit. A client is a tab, or one view of a widget."""
        self._last_client = ""
        self.notice: str | None = None
        """Why the last change was refused, until another succeeds or this is dismissed."""
        self.widgets: dict[str, tuple[int, Any]] = {}
        """For each control, how often it has been replaced, and the value that it shows."""
        self.last_upload: str | None = None
        """The upload box goes on offering its file, so this says which one was taken already."""
        self.replaced: str | None = None
        """What work the data on show took the place of, as long as Undo would bring it back."""
        self.shelf = Shelf()
        self.lost: LostTable | None = None
        """The table that the pages ask for, until it comes or the person goes on without it."""
        self.model: tuple[str, Model] | None = None
        """A saved model that the person has brought in, with its file's name."""
        self.new_rows_read_with: tuple[str, dict[str, Any]] = ("", {})
        """The file of new rows that the person last corrected the reading of, and how."""
        self.while_changing: Callable[[], AbstractContextManager[None]] = nullcontext
        """Surrounds the making of a change, and may end it if that takes long."""
        self.check: Callable[[Scene], None] = lambda _: None
        """Raises ValueError for a scene that this host cannot take, which is then left out."""
        self._unfinished: str | None = None
        """The notice for a change that is under way or was ended, which a reload must not lose."""
        self._chosen_so_far: dict[str, Any] | None = {}
        """The settings that were chosen, as long as nothing else has changed the scene."""
        self._derived: dict[Callable[..., Any], tuple[object, Any]] = {}
        self._remembered: dict[Hashable, Any] = {}
        self._runs: tuple[Scene, Runs] | None = None
        self._lock = threading.RLock()

    @property
    def acknowledged(self) -> tuple[str, int]:
        """The client that last sent edits, and the number of its last one."""
        return self._last_client, self._last_edits.get(self._last_client, 0)

    def derive(self, compute: Callable[..., Result], *more: object) -> Result:
        """`compute(scene, *more)`, worked out once for the current scene and these arguments."""
        with self._lock:
            case, result = self._derived.get(compute, (None, None))
            if case != (self.scene.revision, more):
                result = compute(self.scene, *more)
                self._derived[compute] = ((self.scene.revision, more), result)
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

    def change(self, make: Callable[[Scene], Scene], if_ended: str = CHANGE_WAS_ENDED) -> None:
        """Replace the scene with `make(scene)`, as one step of the history.

        An error leaves the scene as it is, and sets the `notice`. Being ended midway does the
        same, with the words `if_ended`.
        """
        with self._lock:
            before, self._unfinished = self.scene, if_ended
            try:
                with self.while_changing():
                    self._commit(self.scene, make(self.scene))
            except ValueError as error:
                self.notice = str(error)
            except MemoryError:
                self.notice = f"{OUT_OF_MEMORY} Nothing was changed."
            except Exception as error:
                # Changes are also made in callbacks, where no page is there to catch this.
                logging.getLogger(__name__).exception("An unforeseen error ended a change.")
                self.notice = f"{unforeseen(error)} Nothing was changed."
            except BaseException:
                if self.scene is before:
                    self.notice = if_ended
                raise
            self._unfinished = None

    def complete(self, begun: Scene, finished: Scene) -> None:
        """Finish the change that gave the scene `begun`, unless another has overtaken it."""
        with self._lock:
            if self.scene is begun:
                self.scene = finished

    def undo(self) -> None:
        """Go back one step of the history, if there is one."""
        with self._lock:
            self._travel(self.scene, self.past, self.future)

    def redo(self) -> None:
        """Take the step that was last undone again, if there is one."""
        with self._lock:
            self._travel(self.scene, self.future, self.past)

    def twin(self) -> Workspace:
        """A workspace with the same work, which goes its own way from here."""
        twin = Workspace(self.scene)
        twin._take_over(self)
        twin.notice = self._unfinished
        return twin

    def _take_over(self, other: Workspace) -> None:
        self.scene, self.past, self.future = other.scene, list(other.past), list(other.future)
        self.shelf, self.lost, self.model = other.shelf, other.lost, other.model
        self.replaced = other.replaced
        self._remembered, self._runs = dict(other._remembered), other._runs
        self._acknowledge(*other.acknowledged)

    def _acknowledge(self, client: str, number: int) -> None:
        self._last_client, self._last_edits[client] = client, number

    def restore(
        self, load: Callable[[], Workspace], client: str = "", edits: Iterable[NumberedEdit] = ()
    ) -> None:
        """Take up the tab's earlier work, with the `edits` that it had not yet taken in.

        Settings chosen in the meantime are applied to it. If another scene has been opened
        instead, that stays, and the earlier one lies behind Undo.
        """
        with self._lock:
            if self.restored:
                return
            self.restored = True
            try:
                # This is not asked for twice, so it must not be ended midway.
                with watched_by(None):
                    earlier = load()
            except ValueError as error:
                self.notice = str(error)
                return
            except MemoryError:
                self.notice = "There is not enough memory to open this tab's last scene."
                return
            with watched_by(None):
                earlier._catch_up(client, list(edits))
            if self._chosen_so_far is None:
                self._acknowledge(*earlier.acknowledged)
                self.past[:1] = [earlier.scene]
                self.shelf = earlier.shelf.with_work_of(earlier.scene)
                return
            self._take_over(earlier)
            self.notice = earlier.notice or self.notice
            if self.lost:
                return
            for name, value in list(self._chosen_so_far.items()):
                # After a restart the browser also reports the settings that nobody has changed.
                if getattr(self.scene.settings, name) != value:
                    self.set(**{name: value})

    def _catch_up(self, client: str, edits: list[NumberedEdit]) -> None:
        if self.lost:
            # Without the table they have nothing to act on, but they must not be sent again.
            self._acknowledge(client, max((edit["number"] for edit in edits), default=0))
            return
        for edit in edits:
            had_history = bool(self.past or self.future)
            self.receive(client, [edit])
            if edit["edit"]["kind"] == "undo" and not had_history:
                self.notice = UNDO_IS_LOST

    def set(self, **settings: Any) -> None:
        """Change fields of `Settings`, as one step of the history."""
        with self._lock:
            chosen = self._chosen_so_far
            self.change(lambda scene: scene.with_settings(**settings))
            self._chosen_so_far = None if chosen is None else chosen | settings

    def dismiss_notice(self) -> None:
        """Forget why the last change was refused, and what it replaced."""
        self.notice = self.replaced = self._unfinished = None

    def held_still(self) -> AbstractContextManager[object]:
        """While inside this, no other run can change the workspace."""
        return self._lock

    def receive(self, client: str, edits: Iterable[NumberedEdit]) -> None:
        """Apply each numbered edit exactly once, however often the browser resends it."""
        with self._lock:
            for edit in edits:
                before = self._last_edits.get(client, 0)
                # A repeat is acknowledged too, or its client would go on sending it.
                self._acknowledge(client, max(before, edit["number"]))
                if edit["number"] <= before:
                    continue
                try:
                    self._apply(edit)
                except ValueError as error:
                    self.notice = f"That edit was left out. {error}"
                except MemoryError:
                    self.notice = f"That edit was left out. {OUT_OF_MEMORY}"
                except Exception:
                    raise
                except BaseException:
                    # The work was ended before the edit was made, so it must be sent again.
                    self._acknowledge(client, before)
                    raise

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
        elif edit["kind"] == "reset":
            self.scene = seen
        elif edit["kind"] == "undo":
            self._travel(seen, self.past, self.future)
        elif edit["kind"] == "redo":
            self._travel(seen, self.future, self.past)
        elif edit["kind"] == "choose":
            self._commit(seen, with_choice(seen, edit))
        elif (edited := apply_edit(base, edit)) is not base:
            # The stage takes a gesture only once all of the working has been answered.
            self._commit(seen, replace(edited, holds_back=False))

    def _travel(self, seen: Scene, source: list[Scene], sink: list[Scene]) -> None:
        if source:
            sink.append(seen)
            # A copy has a new revision, which sends the stage to the scene's own step.
            self._open(replace(source.pop(), autoplay=False))

    def _open(self, scene: Scene) -> None:
        if scene.data_key != self.scene.data_key:
            self.shelf = self.shelf.with_work_of(self.scene)
        self.scene, self.notice, self.replaced, self.lost = scene, None, None, None
        self._unfinished, self.wants_to_share = None, False

    def _commit(self, seen: Scene, scene: Scene) -> None:
        self.check(scene)
        self._open(scene if scene.data_key == seen.data_key else self.shelf.with_work_back(scene))
        self._chosen_so_far = None
        self.future.clear()
        self.past.append(seen)
        while len(self.past) > MAX_UNDO or (len(self.past) > 1 and self._past_is_heavy()):
            del self.past[0]

    def _past_is_heavy(self) -> bool:
        datasets = {scene.dataset for scene in self.past}
        uploads = {scene.upload for scene in self.past if scene.upload is not self.scene.upload}
        size = sum(dataset.matrix.nbytes for dataset in datasets)
        return size + sum(len(upload.content) for upload in uploads if upload) > MAX_UNDO_BYTES
