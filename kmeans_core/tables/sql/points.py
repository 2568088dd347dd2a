"""From a row's numbers to its point, as `Encoder.encode` does it."""

import numpy as np

from kmeans_core.tables.planning.encoder import Encoder, Fences
from kmeans_core.tables.planning.features import feature_sources
from kmeans_core.tables.planning.gaps import GapFiller
from kmeans_core.tables.planning.outliers import NO_FENCE
from kmeans_core.tables.planning.shapes import FLAT
from kmeans_core.tables.sql.dialects import literal
from kmeans_core.tables.sql.steps import Steps, total

USABLE = "usable_1"


def make_point(steps: Steps, encoder: Encoder, features: list[str]) -> list[str]:
    """Add the steps that give the point, and `USABLE`. Returns the names of its coordinates."""
    sources = feature_sources(encoder.sources)
    n_known = total([_is_known(feature) for feature in features])
    least = 1 if encoder.filler else len(features)
    steps.add("Whether there is enough to go on", {USABLE: f"{n_known} >= {least}"})
    if in_shape := [f for f, source in zip(features, sources, strict=True) if source.in_shape]:
        shapes = _shapes(steps, in_shape)
        features = [shapes.get(feature, feature) for feature in features]
    if encoder.fences:
        features = _within(steps, encoder.fences, features)
    if encoder.filler:
        features = _filled(steps, encoder.filler, features, [s.in_steps for s in sources])
    parts = zip(features, encoder.scaling.offset, encoder.scaling.unit, strict=True)
    scaled = [
        f"({_as_double(f)} - {literal(offset)}) / {literal(unit)}" for f, offset, unit in parts
    ]
    return steps.add("All on one scale", _numbered("point", scaled))


def _numbered(stem: str, values: list[str]) -> dict[str, str]:
    return {f"{stem}_{at}": value for at, value in enumerate(values, start=1)}


def _as_double(value: str) -> str:
    return f"CAST({value} AS DOUBLE PRECISION)"


def _is_known(value: str) -> str:
    return f"CASE WHEN {value} IS NULL THEN 0 ELSE 1 END"


def _shapes(steps: Steps, features: list[str]) -> dict[str, str]:
    count = f"NULLIF({total([_is_known(feature) for feature in features])}, 0)"
    sums = total([f"COALESCE({feature}, 0)" for feature in features])
    [mean] = steps.add("The row's own mean", {"mean_1": f"{sums} / {count}"})
    squares = total([f"COALESCE(({f} - {mean}) * ({f} - {mean}), 0)" for f in features])
    [spread] = steps.add("Its own spread", {"spread_1": f"SQRT({squares} / {count})"})
    varies = f"{spread} > {literal(FLAT)} * ABS({mean})"
    shapes = [
        f"CASE WHEN {varies} THEN ({f} - {mean}) / {spread} ELSE 0 * {f} END" for f in features
    ]
    return dict(zip(features, steps.add("Its shape", _numbered("shape", shapes)), strict=True))


def _within(steps: Steps, fences: Fences, features: list[str]) -> list[str]:
    def held(value: str, low: float, high: float) -> str:
        if (low, high) == (-NO_FENCE, NO_FENCE):
            return value
        least, most = literal(low), literal(high)
        beyond = f"WHEN {value} < {least} THEN {least} WHEN {value} > {most} THEN {most}"
        return f"CASE {beyond} ELSE {value} END"

    values = list(map(held, features, fences.lows, fences.highs))
    return steps.add("A wild value is held at its fence", _numbered("held", values))


def _filled(
    steps: Steps, filler: GapFiller, features: list[str], in_steps: list[bool]
) -> list[str]:
    directions = filler.directions[:, np.abs(filler.directions).any(axis=0)]
    amounts = _solve(steps, *_regression(steps, filler._replace(directions=directions), features))
    likely = []
    for mean, deviation, own in zip(filler.means, filler.deviations, directions, strict=True):
        score = total([f"{amount} * {literal(d)}" for amount, d in zip(amounts, own, strict=True)])
        likely.append(_as_double(f"{literal(mean)} + {literal(deviation)} * {score}"))
    names = steps.add("What the rest of the row makes likely", _numbered("likely", likely))
    # A half goes to the even number, as it does in NumPy.
    rounded = (
        "CASE WHEN {0} - FLOOR({0}) = 0.5 THEN 2 * FLOOR({0} / 2 + 0.5) ELSE FLOOR({0} + 0.5) END"
    )
    values = [
        f"COALESCE({feature}, {rounded.format(name) if is_whole else name})"
        for feature, name, is_whole in zip(features, names, in_steps, strict=True)
    ]
    return steps.add("The gaps are filled with that", _numbered("filled", values))


def _regression(
    steps: Steps, filler: GapFiller, features: list[str]
) -> tuple[dict[tuple[int, int], str], int]:
    """The upper half of a symmetric system of m equations, with the right side in column m."""
    m, system = filler.directions.shape[1], {}
    if m == 0:
        return {}, 0
    parts = zip(features, filler.means, filler.deviations, strict=True)
    scores = [f"COALESCE(({f} - {literal(mean)}) / {literal(sd)}, 0)" for f, mean, sd in parts]
    flags = [_as_double(_is_known(feature)) for feature in features]
    purpose = "For gaps: the known values in standard deviations"
    names = steps.add(purpose, _numbered("score", scores) | _numbered("known", flags))
    scores, flags = names[: len(features)], names[len(features) :]
    for row, own in enumerate(filler.directions.T):
        for column in range(row, m):
            products = own * filler.directions[:, column]
            terms = [f"{flag} * {literal(p)}" for flag, p in zip(flags, products, strict=True)]
            system[row, column] = total(terms + [literal(filler.noise)] * (row == column))
        system[row, m] = total([f"{s} * {literal(d)}" for s, d in zip(scores, own, strict=True)])
    return _named(steps, "For gaps: a ridge regression on the main directions", system, 0), m


def _named(
    steps: Steps, purpose: str, entries: dict[tuple[int, int], str], stage: int
) -> dict[tuple[int, int], str]:
    values = {f"entry_{stage}_{row}_{column}": entries[row, column] for row, column in entries}
    return dict(zip(entries, steps.add(purpose, values), strict=True))


def _solve(steps: Steps, system: dict[tuple[int, int], str], m: int) -> list[str]:
    """Gauss's elimination. The system is positive definite, so it needs no pivoting."""
    for pivot in range(m - 1):
        reduced = {
            (row, column): f"{entry} - {system[pivot, row]} * {system[pivot, column]} "
            f"/ {system[pivot, pivot]}"
            for (row, column), entry in system.items()
            if row > pivot
        }
        system |= _named(steps, "Its equations are reduced", reduced, pivot + 1)
    amounts: dict[int, str] = {}
    for row in reversed(range(m)):
        known = total([f"{system[row, column]} * {amount}" for column, amount in amounts.items()])
        value = f"({system[row, m]} - {known}) / {system[row, row]}"
        [amounts[row]] = steps.add("And solved", {f"amount_{row + 1}": value})
    return [amounts[row] for row in range(m)]
