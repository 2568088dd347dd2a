import assert from "node:assert/strict";
import { test } from "node:test";
import { Outbox } from "../../../../../kmeans_ui/stage/frontend/host/outbox.js";
import { Player } from "../../../../../kmeans_ui/stage/frontend/model/player.js";
import { Sketch } from "../../../../../kmeans_ui/stage/frontend/model/sketch.js";
import { makeScene } from "./scenes.js";

function setUp(changes) {
  const player = new Player(makeScene(changes));
  const outbox = new Outbox();
  return { player, outbox, sketch: new Sketch(player, outbox) };
}

const xs = (cloud) => [...cloud].filter((_, i) => i % 2 === 0);

test("a stroke shows at once, and goes out on release as one edit from the step on show", () => {
  const { sketch, outbox, player } = setUp({ step: 3 });
  sketch.extend({ kind: "add", points: [20, 0] });
  sketch.extend({ kind: "add", points: [21, 0] });
  assert.deepEqual(xs(sketch.points), [0, 2, 3, 11, 20, 21]);
  assert.deepEqual(xs(player.scene.points), [0, 2, 3, 11]);
  assert.deepEqual(outbox.pending, []);
  sketch.commit();
  sketch.commit();
  const at = { revision: "first", step: 3, resumed: false };
  const edit = { kind: "add", points: [20, 0, 21, 0] };
  assert.deepEqual(outbox.pending, [{ number: 1, at, edit }]);
});

test("the rubs of an eraser join into one edit", () => {
  const { sketch, outbox } = setUp();
  for (const x of [0, 11]) sketch.extend({ kind: "erase", spots: [x, 0], radii: [1, 1] });
  sketch.commit();
  assert.deepEqual(xs(sketch.points), [Number.NaN, 2, 3, Number.NaN]);
  assert.deepEqual(outbox.pending[0].edit.spots, [0, 0, 11, 0]);
});

test("a drag shows only its latest place, and a cancelled one leaves nothing", () => {
  const { sketch, outbox } = setUp();
  for (const x of [5, 6]) sketch.replace({ kind: "move", origin: [3, 0], target: [x, 0] });
  assert.deepEqual(xs(sketch.points), [0, 2, 6, 11]);
  sketch.replace(null);
  sketch.commit();
  assert.deepEqual([xs(sketch.points), outbox.pending], [[0, 2, 3, 11], []]);
});

test("an answer from Python neither doubles its own edit nor hides later ones", () => {
  const { sketch, outbox, player } = setUp();
  for (const x of [20, 21]) {
    sketch.extend({ kind: "add", points: [x, 0] });
    sketch.commit();
  }
  sketch.extend({ kind: "add", points: [22, 0] });
  outbox.settle({ client: outbox.client, number: 1 });
  player.open(makeScene({ points: Float64Array.of(...player.scene.points, 20, 0) }));
  sketch.rebuild();
  assert.deepEqual(xs(sketch.points), [0, 2, 3, 11, 20, 21, 22]);
});

test("quick changes to the centroids build on each other, up to the limit on k", () => {
  const { sketch, outbox } = setUp();
  for (const x of [7, 8]) {
    sketch.addCenter([x, 0]);
    sketch.commit();
  }
  sketch.removeCenter(1);
  sketch.commit();
  assert.deepEqual(
    outbox.pending.map(({ edit }) => xs(edit.centers)),
    [
      [0, 2, 7],
      [0, 7],
    ],
  );
  outbox.settle({ client: outbox.client, number: 2 });
  sketch.rebuild();
  assert.equal(sketch.editedCenters, null);
});

test("the WCSS follows a dragged centroid, without the points erased meanwhile", () => {
  const { sketch } = setUp({ step: 1 });
  assert.equal(sketch.draftWcss, null);
  sketch.replace({ kind: "centers", centers: [1, 0, 10, 1] });
  assert.equal(sketch.draftWcss, 1 + 1 + 4 + 2);
  sketch.commit();
  sketch.extend({ kind: "erase", spots: [3, 0], radii: [0.5, 0.5] });
  assert.equal(sketch.draftWcss, 1 + 1 + 2);
});

test("no WCSS is given before the first assignment, or from a sample of the points", () => {
  for (const changes of [{ step: 0 }, { step: 1, nPoints: 5 }]) {
    const { sketch } = setUp(changes);
    sketch.replace({ kind: "centers", centers: [1, 0, 10, 0] });
    assert.equal(sketch.draftWcss, null);
  }
});

test("only two columns can be drawn on, and not while locked", () => {
  const editable = (view) => setUp({ space: { view } }).sketch.editable;
  assert.deepEqual(["exact", "strip", "pca"].map(editable), [true, false, false]);
  const { sketch } = setUp();
  sketch.locked = true;
  assert.equal(sketch.editable, false);
});
