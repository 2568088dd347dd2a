import assert from "node:assert/strict";
import { test } from "node:test";
import { Player } from "../../../../../kmeans_ui/stage/frontend/model/player.js";
import { makeRun, makeScene, PICKS } from "./scenes.js";

/** The step on show after a tick at each of these times. */
const stepsAt = (player, times) =>
  times.map((now) => {
    player.tick(now);
    return player.index;
  });

test("a scene opens at its step, or at the last if there is no such step", () => {
  assert.equal(new Player(makeScene({ step: 3 })).index, 3);
  const player = new Player(makeScene({ step: 10000 }));
  assert.deepEqual([player.index, player.atEnd], [7, true]);
});

test("labels follow the switches forwards and back, and leave the scene's own alone", () => {
  const player = new Player(makeScene());
  const labelsAt = (step) => {
    player.goTo(step, 0);
    return player.labels?.join("") ?? null;
  };
  assert.deepEqual([0, 1, 3, 7, 2, 0].map(labelsAt), [null, "0111", "0011", "0001", "0111", null]);
});

test("a move stops at either end of the run", () => {
  const player = new Player(makeScene());
  player.goTo(-5, 0);
  assert.deepEqual([player.index, player.canGoBack], [0, false]);
  player.goTo(99, 0);
  assert.deepEqual([player.index, player.canGoBack], [7, true]);
});

test("playing steps at once, and then every 750 ms", () => {
  const player = new Player(makeScene());
  player.play(1000);
  assert.deepEqual(stepsAt(player, [1000, 1749, 1750, 2499, 2500]), [1, 1, 2, 2, 3]);
});

test("speed shortens the wait, and a repair doubles it", () => {
  const fast = new Player(makeScene());
  fast.speed = 5;
  fast.play(0);
  assert.deepEqual(stepsAt(fast, [0, 149, 150]), [1, 1, 2]);
  const repair = new Player(makeScene({ resumed: makeRun({ isRepair: true }) }));
  repair.goTo(1, 0);
  repair.playing = true;
  assert.deepEqual(stepsAt(repair, [1499, 1500]), [1, 2]);
});

test("playing stops at the end, and Run there begins again", () => {
  const player = new Player(makeScene({ step: 6 }));
  player.play(0);
  player.tick(0);
  assert.deepEqual([player.index, player.playing], [7, false]);
  player.play(9000);
  assert.deepEqual([player.index, player.playing], [0, true]);
});

test("an edit in mid-play keeps it playing, unless the new scene opens at its end", () => {
  const player = new Player(makeScene());
  player.play(0);
  player.open(makeScene({ step: 1 }));
  assert.equal(player.playing, true);
  player.open(makeScene({ step: 7 }));
  assert.equal(player.playing, false);
  player.open(makeScene({ autoplay: true }));
  assert.equal(player.playing, true);
});

test("Reset leaves a resumed run for the one from the start, and the position says which", () => {
  const scene = makeScene({ resumed: makeRun(), step: 2 });
  const player = new Player(scene);
  assert.equal(player.run, scene.resumed);
  assert.deepEqual(player.position, { revision: "first", step: 2, resumed: true });
  player.goTo(0, 0);
  assert.equal(player.atStart, false);
  player.reset();
  assert.equal(player.run, scene.fresh);
  assert.deepEqual(player.position, { revision: "first", step: 0, resumed: false });
});

test("with no run it shows the centroids placed so far, and does not play", () => {
  const player = new Player(makeScene({ fresh: null, start: Float64Array.of(5, 6), step: 4 }));
  player.play(0);
  assert.deepEqual([player.index, player.playing, player.frame], [0, false, null]);
  assert.deepEqual([...player.centers], [5, 6]);
});

test("the picks come before step 0, each with its centroids so far and its weights", () => {
  const player = new Player(makeScene({ picks: PICKS }));
  assert.equal(player.canWatchPicks, true);
  const seen = () => [[...player.centers], [...player.weights], player.canGoBack];
  player.goTo(-9, 0);
  assert.deepEqual(seen(), [[], [1, 1, 1, 1], false]);
  player.goTo(-1, 0);
  assert.deepEqual(seen(), [[0, 0], [0, 4, 1, 121], true]);
  assert.equal(player.position.step, 0);
  player.goTo(0, 0);
  assert.deepEqual([player.pick, player.weights], [null, null]);
});

test("centroids glide, slowing down, and a second move starts from where they are drawn", () => {
  const player = new Player(makeScene({ step: 4 }));
  player.goTo(6, 1000);
  assert.equal(player.drawnAt(1000).centers[2], 7);
  // Half of the time covers seven eighths of the way from 7 to 11.
  assert.equal(player.drawnAt(1240).centers[2], 10.5);
  player.goTo(4, 1240);
  assert.equal(player.drawnAt(1240).centers[2], 10.5);
  assert.deepEqual([player.drawnAt(1720).centers[2], player.gliding], [7, false]);
});

test("nothing glides in an assignment, or for people who want less motion", () => {
  const player = new Player(makeScene());
  player.goTo(1, 0);
  assert.equal(player.gliding, false);
  player.glides = false;
  player.goTo(4, 0);
  assert.deepEqual([player.gliding, player.drawnAt(0).centers[2]], [false, 7]);
});

test("a mixture's ellipses move at a refit, and its shares change only at the next step", () => {
  const mixtures = [1, 4, 9].map((size) => ({ outlines: Float64Array.of(size, 0, size) }));
  const player = new Player(makeScene({ fresh: makeRun({ mixtures }) }));
  const seen = [0, 1, 2, 3, 7].map((index) => {
    player.goTo(index, 0);
    return [player.drawnAt(9999).outlines[0], mixtures.indexOf(player.sharedBy)];
  });
  assert.deepEqual(seen, [
    [1, -1],
    [1, 0],
    [4, 0],
    [4, 1],
    [9, 2],
  ]);
});

test("a follower glides with its leader, and jumps when that is reset", () => {
  const [leader, follower] = [new Player(makeScene()), new Player(makeScene())];
  leader.goTo(2, 1000);
  follower.follow(leader);
  assert.ok(follower.gliding);
  assert.deepEqual(follower.drawnAt(1100), leader.drawnAt(1100));
  leader.reset();
  follower.follow(leader);
  assert.deepEqual([follower.index, follower.gliding], [0, false]);
});
