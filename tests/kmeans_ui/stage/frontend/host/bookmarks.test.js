import assert from "node:assert/strict";
import { test } from "node:test";
import { Bookmarks } from "../../../../../kmeans_ui/stage/frontend/host/bookmarks.js";

test("a position outlives the scene that is drawn first after a reload, and is told once", () => {
  const kept = new Map();
  const storage = { getItem: (key) => kept.get(key), setItem: (key, text) => kept.set(key, text) };
  const position = { revision: "mine", step: 5, resumed: false };
  new Bookmarks(() => storage).mark("compare", position);
  const reloaded = new Bookmarks(() => storage);
  assert.equal(reloaded.take("compare", "example"), null);
  reloaded.mark("compare", { revision: "example", step: 0, resumed: false });
  assert.equal(reloaded.take("playground", "mine"), null);
  assert.deepEqual(reloaded.take("compare", "mine"), position);
  assert.equal(reloaded.take("compare", "mine"), null);
});
