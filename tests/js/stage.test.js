import assert from "node:assert/strict";
import { test } from "node:test";
import { number } from "../../kmeans_ui/stage/frontend/format.js";
import { Outbox } from "../../kmeans_ui/stage/frontend/outbox.js";
import { preview } from "../../kmeans_ui/stage/frontend/preview.js";
import { Viewport } from "../../kmeans_ui/stage/frontend/viewport.js";
import { voronoiCells } from "../../kmeans_ui/stage/frontend/voronoi.js";

const area = (cell) =>
  cell.reduce((sum, [x, y], i) => {
    const [nextX, nextY] = cell[(i + 1) % cell.length];
    return sum + (x * nextY - nextX * y) / 2;
  }, 0);

test("regions share out the box, and a twin centre gets none", () => {
  const cells = voronoiCells([1, 1, 3, 1, 1, 1], { x: [0, 10], y: [0, 2] });
  assert.deepEqual(cells.map(area), [4, 16, 0]);
});

test("an unanswered delivery is repeated with the edits made since", (context) => {
  context.mock.timers.enable();
  const sent = [];
  const outbox = new Outbox();
  outbox.connect(({ edits }) => sent.push(edits.map((edit) => edit.number)));
  outbox.add({ kind: "undo" }, {});
  outbox.add({ kind: "undo" }, {});
  context.mock.timers.tick(1500);
  outbox.add({ kind: "undo" }, {});
  outbox.settle({ client: "another tab", number: 9 });
  outbox.settle({ client: outbox.client, number: 2 });
  outbox.settle({ client: outbox.client, number: 3 });
  context.mock.timers.tick(60000);
  assert.deepEqual(sent, [[1], [1, 2], [3]]);
});

test("edits wait for a restarted server to get the scene back, then go to it", (context) => {
  context.mock.timers.enable();
  const sent = [];
  const outbox = new Outbox();
  outbox.connect(({ session }) => sent.push(session));
  outbox.address("old", true);
  outbox.add({ kind: "clear" }, {});
  outbox.address("new", true);
  outbox.settle({ client: "", number: 0 });
  assert.deepEqual(sent, ["old"]);
  context.mock.timers.tick(1500);
  assert.deepEqual(sent, ["old", "new"]);
});

test("previewed edits keep every point's index", () => {
  const edits = [
    { kind: "add", points: [9, 9] },
    { kind: "move", from: [5, 5], to: [6, 5] },
    { kind: "erase", spots: [0, 0.5], radii: [0.9, 2] },
  ];
  const points = edits.reduce(preview, Float64Array.of(0, 0, 1, 0, 5, 5));
  assert.deepEqual([...points], [Number.NaN, Number.NaN, 1, 0, 6, 5, 9, 9]);
});

test("zooming keeps the spot under the pointer, on one scale for both axes", () => {
  const view = new Viewport();
  view.resize(800, 400);
  view.fit(Float64Array.of(1e9, 0, 1e9 + 10, 1));
  const spot = { x: 100, y: 50 };
  const before = view.toData(spot);
  view.zoom(3, spot);
  assert.ok(view.toData(spot).every((value, axis) => Math.abs(value - before[axis]) < 1e-6));
  assert.equal(view.scaleX, view.scaleY);
});

test("numbers are written as Python writes them", () => {
  assert.deepEqual(
    [0, 1200, -0.012346, 8.9e12, 9.99996].map((value) => number(value)),
    ["0", "1,200", "−0.01235", "8.900e+12", "10"],
  );
});
