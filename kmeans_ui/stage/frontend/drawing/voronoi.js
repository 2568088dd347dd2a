/** @typedef {[x: number, y: number]} Corner */

/**
 * The part of a box that is nearest to each centre, as polygons. `prices` shift the borders.
 * @param {ArrayLike<number>} centers
 * @param {{ x: number[], y: number[] }} box
 * @param {ArrayLike<number>} prices
 * @returns {Corner[][]}
 */
export function voronoiCells(centers, { x, y }, prices = []) {
  const cells = [];
  for (let i = 0; i < centers.length; i += 2) {
    const [ownX, ownY] = [centers[i], centers[i + 1]];
    /** @type {Corner[]} */
    let cell = [
      [x[0], y[0]],
      [x[1], y[0]],
      [x[1], y[1]],
      [x[0], y[1]],
    ];
    for (let j = 0; j < centers.length; j += 2) {
      const [dx, dy] = [centers[j] - ownX, centers[j + 1] - ownY];
      const shift = ((prices[i / 2] ?? 0) - (prices[j / 2] ?? 0)) / 2;
      // Of two centres in one place, the first takes the whole region.
      if (dx === 0 && dy === 0 && shift === 0 && j < i) cell = [];
      cell = clip(
        cell,
        ([px, py]) => (px - ownX - dx / 2) * dx + (py - ownY - dy / 2) * dy + shift,
      );
    }
    cells.push(cell);
  }
  return cells;
}

/**
 * The part of a convex polygon where the linear function `excess` is not positive.
 * @param {Corner[]} polygon
 * @param {(corner: Corner) => number} excess
 */
function clip(polygon, excess) {
  const values = polygon.map(excess);
  if (values.every((value) => value <= 0)) return polygon;
  /** @type {Corner[]} */
  const kept = [];
  polygon.forEach(([x, y], i) => {
    const next = (i + 1) % polygon.length;
    const inside = values[i] <= 0;
    const nextInside = values[next] <= 0;
    if (inside) kept.push([x, y]);
    if (inside !== nextInside) {
      const share = values[i] / (values[i] - values[next]);
      kept.push([x + (polygon[next][0] - x) * share, y + (polygon[next][1] - y) * share]);
    }
  });
  return kept;
}
