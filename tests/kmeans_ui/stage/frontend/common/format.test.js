import assert from "node:assert/strict";
import { test } from "node:test";
import { number } from "../../../../../kmeans_ui/stage/frontend/common/format.js";

test("numbers are written as Python writes them", () => {
  assert.deepEqual(
    [0, 1200, -0.012346, 8.9e12, 9.99996].map((value) => number(value)),
    ["0", "1,200", "−0.01235", "8.900e+12", "10"],
  );
});
