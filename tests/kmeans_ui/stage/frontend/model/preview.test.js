import assert from "node:assert/strict";
import { test } from "node:test";
import { preview } from "../../../../../kmeans_ui/stage/frontend/model/preview.js";

test("previewed edits keep every point's index", () => {
  const edits = [
    { kind: "add", points: [9, 9] },
    { kind: "move", origin: [5, 5], target: [6, 5] },
    { kind: "erase", spots: [0, 0.5], radii: [0.9, 2] },
  ];
  const points = edits.reduce(preview, Float64Array.of(0, 0, 1, 0, 5, 5));
  assert.deepEqual([...points], [Number.NaN, Number.NaN, 1, 0, 6, 5, 9, 9]);
});

test("of two points in one place the last is moved, as in Python", () => {
  const edit = { kind: "move", origin: [1, 1], target: [2, 3] };
  assert.deepEqual([...preview(Float64Array.of(1, 1, 1, 1), edit)], [1, 1, 2, 3]);
});

test("a move does not take one point's y and the next one's x for a point", () => {
  const edit = { kind: "move", origin: [2, 3], target: [9, 9] };
  assert.deepEqual([...preview(Float64Array.of(1, 2, 3, 4), edit)], [1, 2, 3, 4]);
});
