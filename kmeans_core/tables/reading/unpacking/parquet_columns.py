"""The columns of a Parquet file, in the few types that a table has."""

import json
from contextlib import suppress
from typing import Any, NamedTuple
from uuid import UUID

import pyarrow as pa
import pyarrow.compute as pc
from pyarrow import parquet, types

from kmeans_core.tables.reading.limits import Allowance


class Columns(NamedTuple):
    """Arrow columns with their names, and the names of those that no table can hold."""

    names: list[str]
    columns: list[Any]
    left_out: list[str]


def read_columns(content: bytes, allowance: Allowance, as_in_version_1: bool = False) -> Columns:
    """All that the file holds in flat columns. Periods are still pandas' numbers for them."""
    metadata = parquet.read_metadata(pa.BufferReader(content))
    allowance.check_shape(metadata.num_rows, metadata.num_columns)
    fields = list(metadata.schema.to_arrow_schema())
    flat = [field.name for field in fields if not types.is_nested(field.type)]
    # A text that recurs is read once, so that its copies can be counted before they are made.
    file = parquet.ParquetFile(
        pa.BufferReader(content),
        read_dictionary=flat,
        # In nanoseconds, Spark's timestamps wrap round outside the years 1677 to 2262.
        coerce_int96_timestamp_unit=None if as_in_version_1 else "us",
    )
    table = file.read(list(dict.fromkeys(flat)), use_threads=False)
    table.validate(full=True)
    allowance.check_shape(table.num_rows, table.num_columns)
    allowance.check_bytes(sum(map(_text_size, table.columns)))
    index = _index_names(table.schema)
    columns = table.columns
    if not as_in_version_1:
        uuids = {column.path for column in metadata.schema if column.logical_type.type == "UUID"}
        columns = [
            _identifiers_as_text(column, name in uuids)
            for name, column in zip(table.column_names, columns, strict=True)
        ]
    named = zip(table.column_names, map(_plain, columns), strict=True)
    kept = [(name, column) for name, column in named if column is not None]
    # pandas writes its index last here, but first in a CSV, where an unnamed one has no name.
    kept.sort(key=lambda entry: entry[0] not in index)
    if not as_in_version_1:
        kept[:0] = _named_ranges(index, table.num_rows)
    names = ["" if name.startswith("__index_level_") else name for name, _ in kept]
    left_out = [field.name for field in fields if field.name not in dict(kept)]
    return Columns(names, [column for _, column in kept], left_out)


def read_with_periods(
    content: bytes, allowance: Allowance, as_in_version_1: bool
) -> tuple[Columns, dict[str, str]]:
    """The columns, and for each that holds pandas' periods, their length, such as "M"."""
    columns, lengths = read_columns(content, allowance, as_in_version_1), {}
    for field in [] if as_in_version_1 else parquet.read_schema(pa.BufferReader(content)):
        with suppress(LookupError, TypeError, ValueError):
            if field.metadata[b"ARROW:extension:name"] == b"pandas.period":
                about = json.loads(field.metadata[b"ARROW:extension:metadata"])
                lengths[field.name] = about["freq"]
    return columns, lengths


def _index_names(schema: Any) -> list[Any]:
    try:
        return list(json.loads(schema.metadata[b"pandas"])["index_columns"])
    except (LookupError, TypeError, ValueError):
        return []


def _named_ranges(index: list[Any], n_rows: int) -> list[tuple[str, Any]]:
    """pandas saves an index that counts up as its start and its step, and not as a column."""
    columns = []
    for entry in index:
        with suppress(LookupError, TypeError, ValueError, OverflowError):
            numbers = range(entry["start"], entry["stop"], entry["step"])
            if entry["name"] is not None and len(numbers) == n_rows:
                columns.append((str(entry["name"]), pa.array(numbers, pa.int64())))
    return columns


def _identifiers_as_text(column: Any, is_uuid: bool) -> Any:
    """UUIDs, and whole decimals that are too long for any number, as they are written."""
    if is_uuid or "arrow.uuid" in str(column.type):
        cells = (cell and str(UUID(bytes=cell)) for cell in _stored(column).to_pylist())
        return pa.array(cells, pa.string())
    if types.is_decimal(column.type) and column.type.scale == 0:
        return _first_that_fits(column.cast(pa.string()), pa.int64(), pa.string())
    return column


def _stored(column: Any) -> Any:
    """The values behind a type that some other library has added to Arrow's."""
    return column.cast(getattr(column.type, "storage_type", column.type))


def _is_text(kind: Any) -> bool:
    return any(word in str(kind) for word in ("string", "binary"))


def _text_size(column: Any) -> int:
    if not _is_text(column.type):
        return 0
    if not types.is_dictionary(column.type):
        return int(column.nbytes)
    lengths = (
        pc.binary_length(chunk.dictionary.cast(pa.binary())).take(chunk.indices)
        for chunk in column.chunks
    )
    return sum(pc.sum(each).as_py() or 0 for each in lengths)


def _plain(column: Any) -> Any:
    """As int64, float64, text, booleans, or microseconds of some kind. None if it is none."""
    if types.is_dictionary(column.type):
        column = column.cast(column.type.value_type)
    kind = column.type
    if types.is_integer(kind):
        return _first_that_fits(column, pa.int64(), pa.string())
    if types.is_float64(kind) or types.is_boolean(kind):
        return column
    if types.is_floating(kind) or types.is_decimal(kind):
        # By way of its digits, so that a short 0.1 does not become 0.10000000149.
        digits = (column.cast(pa.float32()) if types.is_float16(kind) else column).cast(pa.string())
        whole = [pa.int64()] if types.is_decimal(kind) else []
        return _first_that_fits(digits, *whole, pa.float64())
    if types.is_temporal(kind):
        return _in_microseconds(column)
    if _is_text(kind) or types.is_null(kind):
        return _first_that_fits(column, pa.string())
    return None


def _first_that_fits(column: Any, *kinds: Any) -> Any:
    for kind in kinds:
        with suppress(pa.ArrowInvalid, pa.ArrowNotImplementedError):
            return column.cast(kind)
    return None


def _in_microseconds(column: Any) -> Any:
    if types.is_time(column.type):
        kind = pa.time64("us")
    elif types.is_duration(column.type):
        kind = pa.duration("us")
    else:
        kind = pa.timestamp("us", getattr(column.type, "tz", None))
    try:
        moments = column.cast(options=pc.CastOptions(kind, allow_time_truncate=True))
        # Python must be able to hold the first and the last, and know their time zone.
        for extreme in pc.min_max(moments.cast(pa.int64())).values():
            extreme.cast(kind).as_py()
    except (ValueError, OverflowError, LookupError, NotImplementedError):
        return None
    return moments
