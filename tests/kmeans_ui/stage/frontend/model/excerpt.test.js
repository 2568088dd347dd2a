import assert from "node:assert/strict";
import { test } from "node:test";
import { excerpt } from "../../../../../kmeans_ui/stage/frontend/model/excerpt.js";

test("a short run is shown whole, and a long one from its first steps to its last", () => {
  assert.deepEqual(excerpt(7, 8), [0, 1, 2, 3, 4, 5, 6, 7]);
  assert.deepEqual(excerpt(19, 8), [0, 1, 2, 3, 7, 11, 15, 19]);
  for (let last = 8; last < 100; last++) assert.equal(new Set(excerpt(last, 8)).size, 8);
});
