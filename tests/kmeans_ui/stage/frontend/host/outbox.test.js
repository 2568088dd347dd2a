import assert from "node:assert/strict";
import { test } from "node:test";
import { Outbox } from "../../../../../kmeans_ui/stage/frontend/host/outbox.js";

/** An outbox on a mock clock, with a list of what `pick` takes from each delivery. */
function setUp(context, pick = ({ edits }) => edits.map((edit) => edit.number)) {
  context.mock.timers.enable();
  const [outbox, sent] = [new Outbox(), []];
  const send = (delivery, repeated) => sent.push(pick(delivery, repeated));
  outbox.connect(send);
  return { outbox, sent, send, tick: (ms) => context.mock.timers.tick(ms) };
}

const UNDO = { kind: "undo" };

test("a delivery names the session and the tab, and numbers its edit", (context) => {
  const { outbox, sent } = setUp(context, (delivery) => delivery);
  const at = { revision: "first", step: 2, resumed: false };
  outbox.address("one");
  outbox.add(UNDO, at);
  outbox.add(UNDO, at);
  const edits = [{ number: 1, at, edit: UNDO }];
  assert.deepEqual(sent, [{ session: "one", client: outbox.client, attempt: 1, edits }]);
  assert.notEqual(outbox.client, new Outbox().client);
});

test("edits made during a delivery go out together once it is acknowledged", (context) => {
  const { outbox, sent } = setUp(context);
  for (let i = 0; i < 3; i++) outbox.add(UNDO, {});
  outbox.settle({ client: outbox.client, number: 0 });
  assert.deepEqual(sent, [[1]]);
  outbox.settle({ client: outbox.client, number: 1 });
  assert.deepEqual(sent, [[1], [2, 3]]);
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

test("repeats slow down to one every 12 s, and each differs from the last", (context) => {
  let now = 0;
  const { outbox, sent, tick } = setUp(context, ({ attempt }, again) => [now, attempt, again]);
  outbox.add(UNDO, {});
  while (now < 35000) {
    now += 500;
    tick(500);
  }
  assert.deepEqual(sent, [
    [0, 1, false],
    [1500, 2, true],
    [4500, 3, true],
    [10500, 4, true],
    [22500, 5, true],
    [34500, 6, true],
  ]);
});

test("while the stage is off the page nothing is sent, and nothing is lost", (context) => {
  const { outbox, sent, send, tick } = setUp(context);
  outbox.add(UNDO, {});
  outbox.connect(null);
  outbox.add(UNDO, {});
  tick(60000);
  outbox.connect(send);
  assert.deepEqual(sent, [[1]]);
  outbox.settle({ client: "", number: 0 });
  assert.deepEqual(sent, [[1], [1, 2]]);
});

test("the playground's edits go into the tab's store, and on to a new session", (context) => {
  context.mock.timers.enable();
  const [sent, stored] = [[], []];
  const outbox = new Outbox({ client: "tab", edits: [], add: ({ number }) => stored.push(number) });
  outbox.connect(({ session, client }) => sent.push(`${client} to ${session}`));
  outbox.address("old");
  outbox.add({ kind: "clear" }, {});
  outbox.address("new");
  outbox.settle({ client: "", number: 0 });
  assert.deepEqual([sent, stored], [["tab to old", "tab to new"], [1]]);
});

test("numbers carry on from those that the tab used before a reload", (context) => {
  context.mock.timers.enable();
  const outbox = new Outbox({ client: "tab", edits: [], add: () => {} });
  outbox.settle({ client: "tab", number: 7 });
  outbox.add(UNDO, {});
  assert.equal(outbox.pending[0].number, 8);
});

test("edits to one lesson do not spill into the next", (context) => {
  const { outbox, sent, tick } = setUp(context);
  outbox.address("lesson 1");
  outbox.add(UNDO, {});
  outbox.address("lesson 1");
  assert.equal(outbox.pending.length, 1);
  outbox.address("lesson 2");
  tick(60000);
  outbox.add(UNDO, {});
  assert.deepEqual(sent, [[1], [2]]);
});
