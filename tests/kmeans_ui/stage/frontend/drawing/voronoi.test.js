import assert from "node:assert/strict";
import { test } from "node:test";
import { voronoiCells } from "../../../../../kmeans_ui/stage/frontend/drawing/voronoi.js";

const area = (cell) =>
  cell.reduce((sum, [x, y], i) => {
    const [nextX, nextY] = cell[(i + 1) % cell.length];
    return sum + (x * nextY - nextX * y) / 2;
  }, 0);

test("regions share out the box, and a twin centre gets none", () => {
  const cells = voronoiCells([1, 1, 3, 1, 1, 1], { x: [0, 10], y: [0, 2] });
  assert.deepEqual(cells.map(area), [4, 16, 0]);
});
