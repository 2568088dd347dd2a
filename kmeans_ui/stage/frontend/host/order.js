/** @import { Standing } from "./messages.js" */

/**
 * Tells the messages that a newer one has overtaken. Streamlit imports a component's script anew
 * for each message, and Chromium finishes two imports of one script in either order.
 */
export class Order {
  #server = "";
  #serial = 0;

  /**
   * Whether no newer message has been seen. If none has, this one counts as seen.
   * @param {Standing} standing
   */
  accepts({ server, serial }) {
    if (server === this.#server && serial < this.#serial) return false;
    this.#server = server;
    this.#serial = serial;
    return true;
  }
}
