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
  // Even with nothing in its copy, the last session may hold a step, a lesson or a photo.
  for (const [copy, edits] of [
    ["a drawing", []],
    ["", [edit(1)]],
    ["", []],
  ]) {
    const load = newTab();
    const before = load();
    assert.equal(before.admits(standing("old")), true);
    before.keep({ standing: standing("old"), copy, revision: "r" });
    for (const numbered of edits) before.add(numbered);
    const store = load();
    store.keep({ standing: standing("new"), copy: "", revision: "other" });
    assert.equal(store.admits(standing("new")), false);
    assert.deepEqual([load().copy, load().revision, load().edits], [copy, "r", edits]);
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
