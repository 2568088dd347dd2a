"""The sidebar's controls as data, for frontend/controls.js to draw."""

from dataclasses import replace
from typing import Any

from kmeans_core import GENERATORS
from kmeans_ui.presentation import words
from kmeans_ui.scene import Scene
from kmeans_ui.scene.changes.choices import N_GROUPS
from kmeans_ui.settings import (
    COMPONENT_FIELDS,
    FIELDS,
    FROM_FILE,
    GROUP_COUNT,
    GROUP_ROWS,
    MORE_FIELDS,
    TYPED,
    Field,
)
from kmeans_ui.standalone.messages import Control


def run_controls(scene: Scene) -> list[Control]:
    """For k and the kind of start."""
    start = _setting(scene, "init")
    if scene.start_note:
        start["note"] = words.about_the_start(scene.start_note)
    return [_setting(scene, "k"), start]


def all_controls(scene: Scene, most_points: int) -> list[Control]:
    """For all the settings that bear on a scene without a table."""
    settings, dataset = scene.settings, scene.dataset
    sources = {TYPED: words.TYPED_POINTS, **FIELDS["source"].choices}
    del sources[FROM_FILE]
    source = TYPED if dataset.point_names else settings.source
    controls = [_control("source", replace(FIELDS["source"], choices=sources), source)]
    uses = GENERATORS[settings.source].uses
    if "n_points" in uses:
        field = replace(FIELDS["n_points"], high=most_points)
        controls.append(_control("n_points", field, settings.n_points))
    if "n_groups" in uses:
        controls.append(_setting(scene, "n_groups"))
    if "noise" in uses:
        controls.append({**_setting(scene, "noise"), "kind": "slider"})
    if dataset.scaling:
        controls.append(_setting(scene, "scaling"))
    if "mixture" in uses:
        controls.append(_control(N_GROUPS, GROUP_COUNT, len(settings.mixture)))
        controls += [
            {**_control(name, COMPONENT_FIELDS[name], getattr(group, name)), "group": index}
            for index, group in enumerate(settings.mixture)
            for row in GROUP_ROWS
            for name in row
        ]
    return [*run_controls(scene), *controls, *(_setting(scene, name) for name in MORE_FIELDS)]


def _setting(scene: Scene, name: str) -> Control:
    return _control(name, FIELDS[name], getattr(scene.settings, name))


def _control(name: str, field: Field, value: Any) -> Control:
    return {
        "name": name,
        "group": None,
        "kind": "menu" if field.choices else "number",
        "label": field.label,
        "help": field.help or "",
        "value": value,
        "low": field.low,
        "high": field.high,
        "step": field.step,
        "choices": list(field.choices.items()),
        "note": "",
    }
