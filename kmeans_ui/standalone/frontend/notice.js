/** The line that says why a change was refused, until it is dismissed or the next one succeeds. */
/** @import { View } from "./messages.js" */
import { button, element, setText } from "../../stage/frontend/common/dom.js";

export class Notice {
  #text = element("span", { role: "alert" });
  #revision = "";
  node = element(
    "div",
    { class: "km-notice", "data-testid": "notice", hidden: "" },
    this.#text,
    button({ label: "Dismiss" }, () => this.say("")),
  );

  /** @param {string} text */
  say(text) {
    this.node.hidden = !text;
    setText(this.#text, text);
  }

  /** @param {View} view */
  show({ notice, payload: { scene } }) {
    if (notice || scene.revision !== this.#revision) this.say(notice);
    this.#revision = scene.revision;
  }
}
