import assert from "node:assert/strict";
import { test } from "node:test";
import { Viewport } from "../../../../../kmeans_ui/stage/frontend/model/viewport.js";

function fitted(...coordinates) {
  const view = new Viewport();
  view.resize(560, 280);
  view.fit(Float64Array.from(coordinates));
  return view;
}

function assertClose(found, expected) {
  const apart = expected.map((value, i) => Math.abs(found[i] - value));
  assert.ok(Math.max(...apart) < 1e-9, `${found} is not ${expected}`);
}

test("the data is fitted in the middle with a margin, its tighter axis setting the scale", () => {
  const view = fitted(0, 0, 10, 10);
  assertClose([view.scaleX, view.scaleY], [25, 25]);
  assertClose([...view.ranges.x, ...view.ranges.y], [-6.2, 16.2, -0.6, 10.6]);
});

test("y points up, and pixels lead back to the same data", () => {
  const view = fitted(0, 0, 10, 10);
  const spot = view.spotOf([0, 0, 6, 9], 1);
  assertClose([spot.x, spot.y], [305, 40]);
  assertClose(view.toData(spot), [6, 9]);
});

test("stretching gives each axis its own scale, until it is switched off", () => {
  const view = fitted(0, 0, 10, 10);
  view.stretch(true);
  assertClose([view.scaleX, view.scaleY], [50, 25]);
  view.stretch(false);
  assertClose([view.scaleX, view.scaleY], [25, 25]);
});

test("all clouds are fitted, and erased points are not", () => {
  const view = fitted();
  view.fit(Float64Array.of(0, 0, Number.NaN, Number.NaN), Float64Array.of(10, 10));
  assert.deepEqual(view.ranges, fitted(0, 0, 10, 10).ranges);
});

test("no points, one point, a line and a far point all get a view with room in it", () => {
  for (const points of [[], [3, 4], [0, 5, 8, 5], [1e20, 1e20]]) {
    const view = fitted(...points);
    const { x, y } = view.ranges;
    assert.ok(x[0] < x[1] && y[0] < y[1] && Number.isFinite(x[1] - x[0]), `${points}`);
    const [first, second] = points.length > 0 ? points : [0, 0];
    assert.ok(x[0] < first && first < x[1] && y[0] < second && second < y[1], `${points}`);
  }
});

test("panning carries the points along with the pointer", () => {
  const view = fitted(0, 0, 10, 10);
  view.pan(30, -20);
  assertClose([view.pixelX(5), view.pixelY(5)], [310, 120]);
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

test("zoom has limits, survives a resize, and is undone by fitting", () => {
  const view = fitted(0, 0, 10, 10);
  view.zoom(1e-9);
  assertClose([view.scaleX], [0.25]);
  view.zoom(1e30);
  assertClose([view.scaleX / 1e6], [25]);
  view.fit(Float64Array.of(0, 0, 10, 10));
  view.zoom(2);
  view.resize(1120, 560);
  assertClose([view.scaleX, ...view.toData({ x: 560, y: 280 })], [100, 5, 5]);
});

test("a placed point keeps the digits down to a tenth of a pixel, and no more", () => {
  const spot = { x: 281.2345, y: 140 };
  assert.deepEqual(fitted(0, 0, 10, 10).place(spot), [5.049, 5]);
  assert.deepEqual(fitted(0, 0, 1e6, 1e6).place(spot), [504938, 500000]);
  const tiny = fitted(0, 0, 1e-200, 1e-200);
  assert.deepEqual(tiny.place(spot), tiny.toData(spot));
});

test("the nearest point within reach is found, and of twins the one drawn on top", () => {
  const view = fitted(0, 0, 10, 10);
  const cloud = Float64Array.of(5, 5, 5.2, 5, 5.2, 5, Number.NaN, Number.NaN);
  const nearest = (x) => view.nearest(cloud, { x, y: 140 }, 8);
  assert.deepEqual([281, 284, 292, 294].map(nearest), [0, 2, 2, -1]);
});
