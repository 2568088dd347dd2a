/** The page's end of the line to Python. Whatever is asked before that has come waits its turn. */
/** @import { Request } from "./messages.js" */
import { unpack } from "../../stage/frontend/host/unpack.js";

/**
 * @typedef {{ libraries: string, own: string, pythonBytes: number }} Setup
 * @typedef {{ number: number, mode: string, request: Request, ticket: string }} Letter
 */

/** It sends "change" whenever its `state` or its `progress` does. */
export class Python extends EventTarget {
  /** @type {"loading" | "ready" | "failed"} */
  state = "loading";
  /** The share of its files that have arrived. */
  progress = 0;
  /** @type {Worker | undefined} */
  #worker;
  /** @type {Letter[]} */
  #unsent = [];
  /** @type {Map<number, { resolve: (reply: any) => void, reject: (error: Error) => void }>} */
  #awaited = new Map();
  #count = 0;
  #ticket = "";

  /** @param {Setup} setup */
  start(setup) {
    try {
      this.#worker = new Worker(new URL("./worker.js", import.meta.url), { type: "module" });
    } catch (error) {
      return this.#fail(error);
    }
    this.#worker.addEventListener("message", ({ data }) => this.#receive(data));
    this.#worker.addEventListener("error", ({ message }) => this.#fail(message));
    for (const message of [setup, ...this.#unsent.splice(0)]) this.#worker.postMessage(message);
  }

  /**
   * A diagnosis can take long, so it is called off by whatever is asked next.
   * @template Reply
   * @param {string} mode That of the stage which asks.
   * @param {Request} request
   * @returns {Promise<Reply | null>} Null if it was called off, or Python has not come.
   */
  ask(mode, request) {
    if (this.state === "failed") return Promise.resolve(null);
    if (this.#ticket) URL.revokeObjectURL(this.#ticket);
    this.#ticket = request.kind === "ask" ? URL.createObjectURL(new Blob()) : "";
    const letter = { number: ++this.#count, mode, request, ticket: this.#ticket };
    if (this.#worker) this.#worker.postMessage(letter);
    else this.#unsent.push(letter);
    return new Promise((resolve, reject) => this.#awaited.set(letter.number, { resolve, reject }));
  }

  /** @param {Record<string, any>} message */
  #receive({ number, bytes, error, failure, progress, isReady }) {
    const awaited = this.#awaited.get(number);
    this.#awaited.delete(number);
    if (error) awaited?.reject(new Error(error));
    else if (awaited) awaited.resolve(bytes ? unpack(bytes) : null);
    else if (failure) this.#fail(failure);
    else if (this.state === "loading") {
      this.progress = progress ?? 1;
      if (isReady) this.state = "ready";
      this.dispatchEvent(new Event("change"));
    }
  }

  /** @param {unknown} cause */
  #fail(cause) {
    if (this.state === "failed") return;
    console.warn("Python could not be started.", cause);
    this.state = "failed";
    this.#worker?.terminate();
    for (const { resolve } of this.#awaited.values()) resolve(null);
    this.#awaited.clear();
    this.dispatchEvent(new Event("change"));
  }
}
