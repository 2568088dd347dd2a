"""The rows in any two of a table's columns, and which two to show at first."""

import numpy as np

from kmeans_core.common.arrays import Floats
from kmeans_core.common.plurals import count_of
from kmeans_core.tables.clustered import Clustered
from kmeans_core.tables.describing import maps
from kmeans_core.tables.describing.basis import Basis
from kmeans_core.tables.describing.picture import Axis, Picture, axis_for, map_of, picture_of
from kmeans_core.tables.describing.profile import WORDED
from kmeans_core.tables.describing.territories import territories_of
from kmeans_core.tables.planning import globe
from kmeans_core.tables.planning.plan import ColumnPlan, Role, Treatment
from kmeans_core.tables.planning.prepared import Prepared
from kmeans_core.tables.planning.row_sample import sample_rows

SAMPLE = 2000
MOST_CANDIDATES = 30
FEW_LEVELS = 15
"""With no more different values than this, the dots are spread a little, or they would pile up."""
SPREAD = 0.3
"""Either way, as a share of the step between two values."""


def axis_columns(prepared: Prepared) -> list[str]:
    """The columns that an axis can show."""
    return [
        column.name
        for column in prepared.plan.columns
        if column.role != Role.IGNORE and column.treatment not in (Treatment.TEXT, Treatment.TICKS)
    ]


def axes_on_show(
    prepared: Prepared, clustered: Clustered, chosen: tuple[str, ...] | None
) -> tuple[str, ...]:
    """The `chosen` two columns if the plan has them, or else ours. Empty for `picture_of`."""
    if chosen is not None and len(chosen) in (0, 2) and set(chosen) <= set(axis_columns(prepared)):
        return chosen
    # No two columns stand for a curve, and a map or a plane needs no choice.
    if prepared.is_by_shape or prepared.sequence or is_flat(prepared):
        return ()
    return most_telling_pair(prepared, clustered)


def is_flat(prepared: Prepared) -> bool:
    """Whether one picture can show all that is clustered."""
    return prepared.is_of_places or prepared.dataset.matrix.shape[1] <= 2


def own_axes(prepared: Prepared) -> tuple[str, ...]:
    """The two columns that `picture_of` shows as they are, if it does."""
    columns = prepared.plan.having(Role.CLUSTER)
    if prepared.is_of_places:
        columns.sort(key=lambda column: column.treatment == Treatment.LATITUDE)
    return tuple(c.name for c in columns) if len(columns) == 2 and is_flat(prepared) else ()


def most_telling_pair(prepared: Prepared, clustered: Clustered) -> tuple[str, ...]:
    """The two clustered columns by which most rows could be put in their cluster."""
    names = prepared.dataset.axis_names
    plain = [s.column.name for s in prepared.encoder.sources if s.names == [s.column.name]]
    if len(plain) < 2 or len(clustered.centers) == 1:
        return tuple(plain[:2]) if len(plain) >= 2 else ()
    points = np.flatnonzero(prepared.is_inlier)
    points = points[sample_rows(len(points), SAMPLE, prepared.inlier_weights)]
    basis = Basis(points, clustered.labels[points], len(clustered.centers))
    features = [names.index(name) for name in plain]
    X, centers = prepared.dataset.matrix[points][:, features], clustered.centers[:, features]
    explained = np.array([basis.between_clusters(column)[1] for column in X.T])
    # A column of a few values draws stripes, so it must tell much more to be taken.
    is_coarse = np.array([len(np.unique(column)) <= FEW_LEVELS / 3 for column in X.T])
    best = np.argsort(-np.where(is_coarse, explained / 2, explained), kind="stable")
    first, *others = best[:MOST_CANDIDATES].tolist()

    def share_placed(second: int) -> float:
        pair = [first, second]
        offsets = (X[:, np.newaxis, pair] - centers[:, pair]) / (X[:, pair].std(axis=0) + 1e-300)
        share = float(np.mean((offsets**2).sum(axis=2).argmin(axis=1) == basis.labels))
        return share - 0.1 * bool(is_coarse[second])

    return plain[first], plain[max(others, key=share_placed)]


def scatter_of(prepared: Prepared, clustered: Clustered, axes: tuple[str, ...]) -> Picture:
    """The picture in the two columns called `axes`, where a gap is NaN. With none, `picture_of`."""
    if not axes or (prepared.is_of_places and axes == own_axes(prepared)):
        picture = picture_of(prepared, clustered.centers)
        territories = territories_of(prepared, clustered)
        if n_far := sum(territory.n_far for territory in territories):
            caption = f"{picture.caption} It leaves out {count_of(n_far, 'far outlier')}."
            picture = picture._replace(caption=caption.strip())
        return picture._replace(outlines=maps.outlines_over(picture.points, territories))
    points = np.flatnonzero(prepared.is_inlier)
    basis = Basis(points, clustered.labels[points], len(clustered.centers), prepared.inlier_weights)
    columns = [prepared.plan[name] for name in axes]
    if [column.treatment for column in columns] == [Treatment.LONGITUDE, Treatment.LATITUDE]:
        longitudes, latitudes = (prepared.numbers(column, points) for column in columns)
        if not np.isnan(longitudes + latitudes).all():
            return _map_of_other_clusters(latitudes, longitudes, basis)
    (x, across), (y, up) = (_along(prepared, column, basis) for column in columns)
    centers = np.column_stack([basis.means(values) for values in (x, y)])
    rng = np.random.default_rng(0)
    spread = np.column_stack([_spread_out(values, rng) for values in (x, y)])
    is_spread = not np.array_equal(spread, np.column_stack([x, y]), equal_nan=True)
    caption = "Equal values are spread a little, to show each row." if is_spread else ""
    return _naming_gaps(Picture(spread, centers, across, up, None, caption))


def _map_of_other_clusters(latitudes: Floats, longitudes: Floats, basis: Basis) -> Picture:
    """Clusters that are not made by place have no outlines, but their rows have a mean place."""
    middles = [basis.means(values) for values in globe.to_space(latitudes, longitudes).T]
    up, across = globe.to_degrees(np.column_stack(middles))
    places = np.append(latitudes, up), np.append(longitudes, across)
    return _naming_gaps(map_of(*places, len(latitudes)))


def _naming_gaps(picture: Picture) -> Picture:
    if not (n_gaps := int(np.isnan(picture.points).any(axis=1).sum())):
        return picture
    caption = f"{picture.caption} It leaves out {n_gaps:,} with a gap."
    return picture._replace(caption=caption.strip())


def _along(prepared: Prepared, column: ColumnPlan, basis: Basis) -> tuple[Floats, Axis]:
    if column.treatment in WORDED:
        found = prepared.categories(column.name, basis.points)
        ticks = {float(place): text for place, text in enumerate(sorted(found.texts))}
        places = {text: place for place, text in ticks.items()}
        return found.by_row([places[text] for text in found.texts]), Axis(column.name, ticks)
    places_along, axis = axis_for(column, prepared.numbers(column, basis.points))
    if column.treatment == Treatment.YES_NO:
        axis = axis._replace(ticks={0.0: "no", 1.0: "yes"})
    return places_along, axis


def _spread_out(values: Floats, rng: np.random.Generator) -> Floats:
    sample = values[sample_rows(len(values))]
    levels = np.unique(sample[~np.isnan(sample)])
    if not 1 < len(levels) <= min(FEW_LEVELS, len(values) / 4):
        return values
    return values + float(np.diff(levels).min()) * rng.uniform(-SPREAD, SPREAD, len(values))
