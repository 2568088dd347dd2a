/** @import { Delivery, Edit, NumberedEdit, Position, Receipt } from "./messages.js" */
/** @import { TabStore } from "./tab_store.js" */

const FIRST_RETRY_MS = 1500;
const LAST_RETRY_MS = 12000;

/**
 * Edits that Python has not acknowledged. Streamlit keeps only a widget's latest value, so every
 * delivery carries all of them, numbered, and Python skips those that it has seen.
 */
export class Outbox {
  /** @type {NumberedEdit[]} */
  pending = [];
  #session = "";
  #attempt = 0;
  /** The last edit of the delivery that is under way, or 0. */
  #awaited = 0;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #retry;
  /** @type {((delivery: Delivery, repeated: boolean) => void) | null} */
  #send = null;
  #store;
  #count;

  /** @param {TabStore | null} store Where edits outlive a reload, if they are to. */
  constructor(store = null) {
    this.#store = store;
    this.client = store?.client ?? Math.random().toString(36).slice(2);
    this.#count = store?.edits.at(-1)?.number ?? 0;
  }

  /** @param {((delivery: Delivery, repeated: boolean) => void) | null} send */
  connect(send) {
    this.#send = send;
    if (!send) this.#stopWaiting();
  }

  /**
   * @param {Edit} edit
   * @param {Position} at
   */
  add(edit, at) {
    const numbered = { number: ++this.#count, at, edit };
    this.pending.push(numbered);
    this.#store?.add(numbered);
    // A delivery interrupts the rerun before it, so a stream of them would never be answered.
    if (!this.#awaited) this.#deliver(FIRST_RETRY_MS);
  }

  /**
   * Drops the edits that Python has taken, and sends those that were held back meanwhile.
   * @param {Receipt} acknowledged
   */
  settle({ client, number }) {
    if (client === this.client) {
      // The courier may have brought edits that were made before this outbox was.
      this.#count = Math.max(this.#count, number);
      this.pending = this.pending.filter((numbered) => numbered.number > number);
      if (number >= this.#awaited) this.#stopWaiting();
    }
    if (!this.#awaited && this.pending.length > 0) this.#deliver(FIRST_RETRY_MS);
  }

  /**
   * Sends from now on to this Python session. Edits to a lesson or a replay do not follow.
   * @param {string} session
   */
  address(session) {
    if (session === this.#session) return;
    this.#session = session;
    this.#stopWaiting();
    if (!this.#store) this.pending = [];
  }

  #stopWaiting() {
    clearTimeout(this.#retry);
    this.#awaited = 0;
  }

  /** @param {number} patience */
  #deliver(patience) {
    if (!this.#send) return;
    this.#awaited = this.#count;
    this.#retry = setTimeout(() => this.#deliver(Math.min(2 * patience, LAST_RETRY_MS)), patience);
    const addressed = { session: this.#session, client: this.client, attempt: ++this.#attempt };
    const repeated = patience > FIRST_RETRY_MS;
    this.#send({ ...addressed, edits: [...this.pending] }, repeated);
  }
}
