import assert from "node:assert/strict";
import { test } from "node:test";
import {
  isCloseTo,
  isNearest,
  readNumber,
} from "../../../../../kmeans_ui/stage/frontend/quiz/marking.js";

test("a number is read as students write it", () => {
  assert.deepEqual(["3.5", " 3,5", "7 / 2", "−.5", "4."].map(readNumber), [3.5, 3.5, 3.5, -0.5, 4]);
  for (const text of ["", "x", "1/0", "1.2.3", "0x10"]) assert.ok(Number.isNaN(readNumber(text)));
});

test("at a tie either centroid is right", () => {
  const sheet = { rows: [["A", "2", "2", "2.001", "1"]], marked: [1] };
  assert.deepEqual(
    [0, 1, 2].map((cluster) => isNearest(sheet, 0, cluster)),
    [true, true, false],
  );
});

test("one decimal is enough, unless the points lie closer than that", () => {
  const marks = [2.2, 2.3, 2.25, 2.4, 2].map((given) => isCloseTo(given, 2.25, [1, 9]));
  assert.deepEqual(marks, [true, true, true, false, false]);
  assert.ok(isCloseTo(1.7, 5 / 3, [1, 2, 2]));
  assert.ok(!isCloseTo(0, 0.02, [0.01, 0.03]));
  assert.ok(isCloseTo(0.02, 0.02, [0.01, 0.03]));
});
