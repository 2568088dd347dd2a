import assert from "node:assert/strict";
import { test } from "node:test";
import { Player } from "../../../../../kmeans_ui/stage/frontend/model/player.js";
import { Sketch } from "../../../../../kmeans_ui/stage/frontend/model/sketch.js";
import { Viewport } from "../../../../../kmeans_ui/stage/frontend/model/viewport.js";
import {
  Beat,
  Escape,
  Part,
  Steady,
  Stuck,
} from "../../../../../kmeans_ui/stage/frontend/quiz/challenges.js";
import { Means } from "../../../../../kmeans_ui/stage/frontend/quiz/means.js";
import { Switches } from "../../../../../kmeans_ui/stage/frontend/quiz/switches.js";
import { makeRun, makeScene } from "../model/scenes.js";

function sit(question, changes) {
  const player = new Player(makeScene(changes));
  const sketch = new Sketch(player, { pending: [] });
  const view = new Viewport();
  view.resize(800, 400);
  view.fit(sketch.points);
  const at = (x) => view.spotOf([x, 0], 0);
  const read = (diagnosis = null) => question.read({ player, sketch, diagnosis });
  read();
  return {
    player,
    read,
    click: (x) => question.begin({ sketch, view, spot: at(x) }).click(),
    drop: (x, to) => question.begin({ sketch, view, spot: at(x) }).drag(at(to)),
    drag: (...xs) => sketch.replace({ kind: "centers", centers: xs.flatMap((x) => [x, 0]) }),
    release: () => sketch.replace(null),
    step(by = 1) {
      player.goTo(player.index + by, 0);
      return read();
    },
  };
}

for (const [clicks, verdict, wrong, missed] of [
  [[2], "right", [], []],
  [[2, 3, 3], "right", [], []],
  [[], "wrong", [], [1]],
  [[2, 11], "wrong", [3], []],
]) {
  test(`clicking ${clicks} when 2 will switch is ${verdict}`, () => {
    const student = sit(new Switches(), { step: 2 });
    for (const x of clicks) student.click(x);
    const reply = student.step();
    assert.deepEqual(
      [reply.verdict, reply.answer.wrong, reply.answer.missed],
      [verdict, wrong, missed],
    );
  });
}

test("a run that plays, a jump and a step back are not marked", () => {
  assert.equal(sit(new Switches(), { step: 2 }).step(3).verdict, undefined);
  assert.equal(sit(new Switches(), { step: 2 }).step(-1).verdict, undefined);
  assert.equal(sit(new Switches(), { step: 2, autoplay: true }).step().verdict, undefined);
});

test("a dropped centroid is marked by how far it is from the mean", () => {
  const fresh = makeRun();
  fresh.frames[2].score = 48.67;
  for (const [to, verdict] of [
    [5, "right"],
    [8, "wrong"],
  ]) {
    const student = sit(new Means(), { step: 1, fresh });
    student.drop(2, to);
    assert.equal(student.step().verdict, verdict);
  }
  assert.equal(sit(new Means(), { step: 1, fresh }).step().verdict, undefined);
});

test("only a drag beats a WCSS, and the best one is kept", () => {
  const student = sit(new Beat(), { step: 1, quiz: { target: 10 } });
  assert.equal(student.step(6).verdict, undefined);
  student.drag(0, 11);
  assert.match(student.read().text, /best so far is 13/);
  student.drag(2, 11);
  student.read();
  student.release();
  assert.deepEqual(student.read(), { verdict: "right", text: "You beat 10: your best is 5." });
});

test("a repair is not the student's own answer, and they are told so", () => {
  const reply = sit(new Beat(), {
    fresh: makeRun({ isRepair: true }),
    quiz: { target: 10 },
  }).read();
  assert.deepEqual(reply, { text: "Repair does it for you. To beat 10 by hand, set it up again." });
});

test("each start is counted once, stuck or not", () => {
  const student = sit(new Stuck(), {});
  student.read({ stuck: false });
  assert.match(student.read({ stuck: false }).text, /0 of 1 start/);
  student.player.open(makeScene({ fresh: makeRun({ frames: makeRun().frames.slice(2) }) }));
  assert.equal(student.read({ stuck: true }).text, "You found one. Stuck so far: 1 of 2 starts.");
});

test("an escape is judged by where the run ends, and not by the drag", () => {
  const endingAt = (score, changes) => {
    const run = makeRun(changes);
    run.frames.at(-1).score = score;
    return run;
  };
  const asked = { fresh: endingAt(50), quiz: { target: 10 } };
  const student = sit(new Escape(), asked);
  student.drag(2, 11);
  assert.equal(student.read().verdict, undefined);
  student.release();
  for (const [resumed, verdict] of [
    [endingAt(12), undefined],
    [endingAt(9), "right"],
    [endingAt(9, { isRepair: true }), "right"],
  ]) {
    student.player.open(makeScene({ ...asked, resumed, step: 1 }));
    assert.equal(student.read().verdict, verdict);
  }
  for (const [init, verdict] of [
    ["random", undefined],
    ["by-hand", "right"],
  ]) {
    student.player.open(makeScene({ ...asked, fresh: endingAt(9), init }));
    assert.equal(student.read().verdict, verdict);
  }
});

test("three starts that end well answer whether the start matters", () => {
  const student = sit(new Steady(), {});
  const verdicts = [0, 1, 2].map((x) => {
    const fresh = makeRun();
    fresh.frames[0].centers = Float64Array.of(x, 0, 5, 0);
    student.player.open(makeScene({ fresh }));
    return student.read({ stuck: false }).verdict;
  });
  assert.deepEqual(verdicts, [undefined, undefined, "right"]);
});

test("a border is scored against the true groups, whichever centroid takes which", () => {
  const student = sit(new Part(), { truth: { labels: Int16Array.of(1, 1, 1, 0) } });
  assert.match(student.read().text, /has 50%/);
  student.drag(2, 11);
  assert.equal(student.read().verdict, "right");
});
