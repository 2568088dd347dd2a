import assert from "node:assert/strict";
import { test } from "node:test";

// The module opens the tab's own store as it loads, and Node.js has none.
globalThis.sessionStorage = { getItem: () => null };
const { TabStore } = await import("../../../../../kmeans_ui/stage/frontend/host/tab_store.js");

/** A function that loads the same tab again each time that it is called. */
function newTab(kept = new Map()) {
  const storage = { getItem: (key) => kept.get(key), setItem: (key, text) => kept.set(key, text) };
  return () => new TabStore(() => storage);
}

const standing = (session, restored = false, client = "", number = 0) => ({
  session,
  restored,
  acknowledged: { client, number },
});
const edit = (number, kind = "add") => ({ number, edit: { kind } });

test("an edit stays until a copy that holds it is kept", () => {
  const load = newTab();
  const store = load();
  store.keep({ standing: standing("one"), copy: "" });
  for (const numbered of [edit(1), edit(2), edit(3, "share")]) store.add(numbered);
  store.keep({ standing: standing("one", false, store.client, 1), copy: "with 1" });
  const { copy, client, edits } = load();
  assert.deepEqual([copy, client, edits], ["with 1", store.client, [edit(2)]]);
});

test("a new session is admitted only once it has the tab's work", () => {
  for (const [copy, edits, hasWork] of [
    ["a drawing", [], true],
    ["", [edit(1)], true],
    ["", [], false],
    // Edits mean nothing without the scene that was too large to keep.
    [null, [edit(1)], false],
  ]) {
    const load = newTab();
    const before = load();
    before.keep({ standing: standing("old"), copy });
    for (const numbered of edits) before.add(numbered);
    const store = load();
    store.keep({ standing: standing("new"), copy: "" });
    assert.equal(store.admits(standing("new")), !hasWork);
    assert.deepEqual([load().copy, load().edits], hasWork ? [copy, edits] : ["", []]);
    assert.equal(store.admits(standing("new", true)), true);
  }
});

test("a copy that release 1.0 left in the tab is offered", () => {
  const store = newTab(new Map([["kmeans-playground-scene", '{"session":"old","copy":"eJw"}']]))();
  assert.deepEqual([store.admits(standing("new")), store.copy], [false, "eJw"]);
});

test("without storage the work is still kept for as long as the page lives", (context) => {
  context.mock.method(console, "warn", () => {});
  const store = new TabStore(() => assert.fail("Storage is switched off."));
  store.keep({ standing: standing("old"), copy: "a drawing" });
  assert.deepEqual([store.admits(standing("new")), store.copy], [false, "a drawing"]);
});
