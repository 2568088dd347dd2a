"""What each of a person's choices about a table does to a scene."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING, Any

from kmeans_ui.scene.changes.view import first_view, view_after_replanning
from kmeans_ui.scene.model import Scene
from kmeans_ui.scene.source import Source
from kmeans_ui.scene.study import Study
from kmeans_ui.scene.upload import Upload
from kmeans_ui.settings import FROM_FILE

if TYPE_CHECKING:
    from kmeans_core.tables.planning import ColumnPlan, EvenSizes, Plan


def with_table(scene: Scene, upload: Upload, study: Study | None = None) -> Scene:
    """The scene on the table of `upload`, with an earlier `study` of it or the proposed plan."""
    study = study or Study()
    if study.plan is None:
        study = replace(study, plan=upload.proposal)
    settings = replace(scene.settings, source=FROM_FILE, label_column=None)
    return first_view(replace(scene, settings=settings, upload=upload, study=study))


def back_to_table(scene: Scene) -> Scene:
    """The scene on the table that it kept while other data was on show, or without its edits."""
    scene = scene.with_settings(source=FROM_FILE)
    return view_after_replanning(scene) if scene.source is Source.TABLE else scene


def with_plan(scene: Scene, plan: Plan) -> Scene:
    """The scene under another `plan` for its table."""
    # Without a plan so far, the k on show counts as chosen.
    k = scene.study.k if scene.source is Source.TABLE else scene.settings.k
    if _turns_to_places(scene.study.plan, plan):
        # Two columns that were chosen for other clusters would hide the map.
        scene = with_focus(scene, axes=None)
    return view_after_replanning(replace(scene, study=replace(scene.study, plan=plan, k=k)))


def _turns_to_places(old: Plan | None, new: Plan) -> bool:
    from kmeans_core.tables.planning import Role
    from kmeans_core.tables.planning.proposal import place_columns

    def is_of_places(plan: Plan) -> bool:
        pair = place_columns(plan)
        return pair is not None and set(pair) == {c.name for c in plan.having(Role.CLUSTER)}

    return old is not None and is_of_places(new) and not is_of_places(old)


def on_the_whole_table(scene: Scene) -> Scene:
    """The scene under its plan again, after its points were edited or came without one."""
    assert scene.upload is not None
    plan = scene.study.plan or scene.upload.proposal
    return view_after_replanning(replace(scene, study=replace(scene.study, plan=plan)))


def read_again(scene: Scene, upload: Upload) -> Scene:
    """The scene on another reading of its table. The person's choices stay where they apply."""
    if scene.upload is None or (old := scene.study.plan) is None:
        return scene.with_upload(upload, keep=True)
    new = _proposal_for(upload, old)
    return _replanned(
        scene, upload, _with_earlier_choices(new, old, scene.upload.proposal_like(old))
    )


def _proposal_for(upload: Upload, old: Plan) -> Plan:
    """The question that the `old` plan asks, as far as this reading has the columns for it."""
    from kmeans_core.tables.planning.proposal import propose_for_each

    new = upload.proposal
    if old.per and old.per.column in upload.table.frame:
        new = propose_for_each(upload.table, _log_plan(upload, old), old.per.column)
    weights = old.weights if old.weights in [column.name for column in new.columns] else None
    return upload.proposal_like(replace(new, weights=weights, by_shape=old.by_shape))


def _log_plan(upload: Upload, plan: Plan) -> Plan:
    """A plan for the file's own rows, with what the person has said of how they are written."""
    if plan.per is None:
        return plan
    chosen = {column.name: column for column in (*plan.columns, *plan.per.sources)}
    columns = (
        _with_spelling_of(chosen[own.name], own, own) if own.name in chosen else own
        for own in upload.proposal.columns
    )
    return replace(upload.proposal, columns=tuple(columns))


def with_one_row_for_each(scene: Scene, name: str | None) -> Scene:
    """The scene with one row for each ID in the column called `name`, or with the file's rows."""
    from kmeans_core.tables.planning.proposal import propose_for_each

    assert scene.upload is not None
    old = scene.study.plan or scene.upload.proposal
    plan = _log_plan(scene.upload, old)
    if name is not None:
        plan = propose_for_each(scene.upload.table, plan, name)
    # Names, k and the rest were chosen for other rows.
    return with_table(scene, scene.upload, Study(replace(plan, even=_even_sizes_for(plan, old))))


def _even_sizes_for(new: Plan, old: Plan) -> EvenSizes | None:
    """The `old` wish for other rows. A column of the log and its total stand for each other."""
    from kmeans_core.tables.planning.grouping import SUM

    if old.even is None or old.even.by is None:
        return old.even

    def totals_in(plan: Plan) -> dict[str, str]:
        """By the name of each of the file's columns, that of the plan's column with its total."""
        if plan.per is None:
            return {column.name: column.name for column in plan.columns}
        return {each.source: each.name for each in plan.per.summaries if each.measure == SUM}

    sources = {total: source for source, total in totals_in(old).items()}
    by = totals_in(new).get(sources.get(old.even.by, ""))
    return replace(old.even, by=by) if by else None


def with_question(scene: Scene, **changes: Any) -> Scene:
    """The scene with other `weights` or `by_shape`. What the person has changed stays."""
    assert scene.upload is not None
    old = scene.study.plan or scene.upload.proposal
    proposed = scene.upload.proposal_like(old)
    new = scene.upload.proposal_like(replace(old, **changes))
    return with_plan(scene, _with_earlier_choices(new, old, proposed))


def with_focus(scene: Scene, **changes: Any) -> Scene:
    """The scene with `changes` to the fields of its `Focus`."""
    focus = replace(scene.study.focus, **changes)
    return replace(scene, study=replace(scene.study, focus=focus))


def _with_earlier_choices(new: Plan, old: Plan, before: Plan) -> Plan:
    """A `new` proposal, with what the person had changed in the one `before` to make `old`."""
    chosen, proposed = ({column.name: column for column in p.columns} for p in (old, before))
    columns = tuple(
        _with_choices(own, chosen[own.name], proposed[own.name])
        if own.name in chosen and own.name in proposed and own.name != new.weights
        else own
        for own in new.columns
    )
    can_be_even = old.even and old.even.by in (None, *(column.name for column in columns))
    return replace(
        new,
        columns=columns,
        even=old.even if can_be_even else None,
        scaling=old.scaling,
        fill_gaps=old.fill_gaps,
        flag_outliers=old.flag_outliers,
    )


def _replanned(scene: Scene, upload: Upload, plan: Plan) -> Scene:
    label = scene.settings.label_column
    is_there = label in upload.table_under(plan).frame
    settings = replace(scene.settings, label_column=label if is_there else None)
    study = replace(scene.study, plan=plan)
    return view_after_replanning(replace(scene, settings=settings, upload=upload, study=study))


def _with_choices(new: ColumnPlan, chosen: ColumnPlan, proposed: ColumnPlan) -> ColumnPlan:
    """A column's `new` proposal, with what the person had changed in the one `proposed` before."""
    if is_changed(chosen, proposed):
        answers = chosen.answers if chosen.answers != proposed.answers else new.answers
        new = replace(
            new, role=chosen.role, treatment=chosen.treatment, reason=chosen.reason, answers=answers
        )
    return _with_spelling_of(chosen, new, proposed)


def _with_spelling_of(chosen: ColumnPlan, new: ColumnPlan, proposed: ColumnPlan) -> ColumnPlan:
    if not (new.spelling and chosen.spelling):
        return new
    # What the new reading was told, such as a decimal mark, is the later word.
    before = proposed.spelling.chosen if proposed.spelling else ()
    own = set(chosen.spelling.chosen) - {*new.spelling.chosen, *before}
    return new.spelt(
        new.spelling.corrected(**{part: getattr(chosen.spelling, part) for part in own})
    )


def is_changed(column: ColumnPlan, proposed: ColumnPlan) -> bool:
    """Whether a person has given the column another role, treatment or order."""
    own, other = ((each.role, each.treatment, each.answers) for each in (column, proposed))
    return own != other


def with_range(scene: Scene, k_max: int) -> Scene:
    """The scene with advice on every k up to `k_max`. A k that is the suggested one follows it."""
    follows = scene.prepared is not None and scene.study.k is None
    return replace(scene, study=replace(scene.study, k_max=k_max), k_is_due=follows)


def with_suggested_k(scene: Scene, k: int) -> Scene:
    """The scene at the suggested `k`. A table's k will follow the advice when its plan changes."""
    if k != scene.settings.k:
        scene = scene.with_settings(k=k)
    chosen = None if scene.source is Source.TABLE else scene.study.k
    return replace(scene, study=replace(scene.study, k=chosen), k_is_due=False)


def is_one_spot(upload: Upload) -> bool:
    """Whether all rows are one point. That is nothing to cluster, but something to draw on."""
    numbers = upload.table.frame[upload.table.numeric_columns]
    return numbers.shape == upload.table.frame.shape and bool(
        (numbers.min() == numbers.max()).all()
    )
