"""A scene's table in a document: the file's bytes, and how they are read.

The scene knows its table's rows by number and its columns by name. The reader has become better
since the first scenes were saved, so theirs are read in the way that those still fit.
"""

import base64
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from typing import TYPE_CHECKING, Any

import numpy as np

from kmeans_core import Dataset
from kmeans_core.data.dataset import UNKNOWN
from kmeans_ui.scene import Upload
from kmeans_ui.settings import Settings
from kmeans_ui.sharing.values import damaged, text, typed

if TYPE_CHECKING:
    from kmeans_core import Plan, Table

BYTES_WITH_NAMES = 400_000
ROWS_TO_COMPARE = 1000


class UnreadableFile(ValueError):
    """The reader refuses the table in a scene. The message is the reader's."""


def write_file(upload: Upload, with_bytes: bool = True) -> dict[str, Any]:
    """The upload as JSON values. Without its bytes, it has their digest."""
    from kmeans_core.tables.reading.table import READER

    written = {
        "name": upload.name,
        "on_disk": upload.on_disk,
        "overrides": upload.overrides,
        "reader": READER,
    }
    if with_bytes:
        return written | {"base64": base64.b64encode(upload.content).decode()}
    return written | {"digest": upload.digest}


def read_file(given: Mapping[str, Any], version: int, names: list[str]) -> Upload:
    """The upload that `write_file` wrote, in a scene that calls its columns by these `names`."""
    from kmeans_core.tables.reading.table import READER

    overrides = read_overrides(given)
    content = base64.b64decode(typed(given.get("base64"), str, "the file"), validate=True)
    name, on_disk = text(given.get("name"), "the file's name"), given.get("on_disk") is True
    try:
        if given.get("reader") != READER:
            overrides = overrides | {"reader": 2}
        upload = Upload.read(name, content, on_disk, overrides)
    except ValueError as error:
        raise UnreadableFile(str(error)) from error
    as_then: dict[str, Any] = {}
    if version == 1 and upload.table.assumed.survey:
        # Such a scene knows a survey's columns by the names that its joined header rows gave.
        as_then["survey"] = False
    if "reader" not in given and upload.table.assumed.asides:
        as_then["asides"] = False
    if page := _code_page_that_spells(names, upload):
        as_then["encoding"] = page
    return Upload.read(name, content, on_disk, overrides | as_then) if as_then else upload


def by_todays_rules_if_alike(upload: Upload, plan: "Plan | None") -> Upload:
    """Most older scenes come out the same today, and need no correction that says how it was."""
    if not upload.table.assumed.is_as_in_version_1:
        return upload
    overrides = {name: value for name, value in upload.overrides.items() if name != "reader"}
    with suppress(ValueError):
        today = Upload.read(upload.name, upload.content, upload.on_disk, overrides)
        is_alike = today.table.frame.equals(upload.table.frame) and not today.table.total_rows
        if is_alike and plan:
            then, now = (each.prepared(plan).dataset.points for each in (upload, today))
            is_alike = np.array_equal(then, now)
        return today if is_alike else upload
    return upload


def read_overrides(given: Mapping[str, Any]) -> dict[str, Any]:
    """The person's corrections to how a file is read."""
    overrides = typed(given.get("overrides", {}), dict, "how the file is read")
    if not overrides:
        # This spares a scene without a table the loading of the reader.
        return overrides
    from kmeans_core.tables.reading.layout import are_sound

    if not are_sound(overrides):
        raise damaged("how the file is read")
    return overrides


def _code_page_that_spells(names: list[str], upload: Upload) -> str | None:
    """The page that was guessed when the scene was saved, if another is guessed today."""
    from kmeans_core.tables.reading.text.code_pages import CODE_PAGES

    table = upload.table
    lacking = [name for name in names if name not in table.frame and not name.isascii()]
    if not lacking or table.assumed.encoding not in CODE_PAGES:
        return None
    words = [word for name in lacking for word in name.split() if not word.isascii()]
    for page in CODE_PAGES:
        head = upload.content[:BYTES_WITH_NAMES].decode(page, errors="replace")
        if all(word in head for word in words):
            return page
    return None


def with_todays_names(
    settings: Settings, dataset: Dataset, table: "Table"
) -> tuple[Settings, Dataset]:
    """Release 1.0 misnamed some columns of ARFF files and workbooks. Their values tell which."""
    if settings.label_column not in (None, *table.frame):
        settings = replace(settings, label_column=None)
    known = np.flatnonzero(dataset.source_rows != UNKNOWN)[:ROWS_TO_COMPARE]
    if dataset.axis_names != settings.columns or len(known) == 0:
        return settings, dataset
    rows = table.frame.iloc[dataset.source_rows[known]]
    candidates = rows[table.numeric_columns].to_numpy(np.float64, na_value=np.nan)
    names = []
    for name, saved in zip(
        settings.columns, dataset.in_own_units(dataset.points[known]).T, strict=True
    ):
        agreement = np.isclose(candidates, saved[:, np.newaxis]).mean(axis=0)
        shares = dict(zip(table.numeric_columns, agreement.tolist(), strict=True))
        best = max(shares, key=shares.__getitem__, default=name)
        # Points may have been moved by hand, so not all need agree.
        is_another = shares.get(best, 0) > 0.5 > shares.get(name, 0)
        names.append(best if is_another else name)
    return replace(settings, columns=tuple(names)), replace(dataset, axis_names=tuple(names))
