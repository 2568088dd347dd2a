/** Where each stage stands in its run. Only the browser knows that, so it keeps it over a reload. */
/** @import { Mode, Position } from "./messages.js" */

const KEY = "kmeans-playground-positions";

export class Bookmarks {
  /** @type {Partial<Record<Mode, Position>>} As they were before this page was loaded. */
  #earlier = {};
  /** @type {Partial<Record<Mode, Position>>} */
  #now = {};
  #storage;

  /** @param {() => Storage} storage Even asking for it can fail, where it is switched off. */
  constructor(storage) {
    this.#storage = storage;
    try {
      this.#earlier = JSON.parse(storage().getItem(KEY) ?? "{}");
      this.#now = { ...this.#earlier };
    } catch {
      // Each stage then opens at its scene's own step.
    }
  }

  /**
   * Where the stage stood before the reload, if it was in this scene. It is told only once.
   * @param {Mode} mode
   * @param {string} revision
   */
  take(mode, revision) {
    const position = this.#earlier[mode];
    if (position?.revision !== revision) return null;
    delete this.#earlier[mode];
    return position;
  }

  /**
   * @param {Mode} mode
   * @param {Position} position
   */
  mark(mode, position) {
    if (JSON.stringify(position) === JSON.stringify(this.#now[mode])) return;
    this.#now[mode] = position;
    try {
      this.#storage().setItem(KEY, JSON.stringify(this.#now));
    } catch {
      // The tab's store has warned of this already.
    }
  }
}
