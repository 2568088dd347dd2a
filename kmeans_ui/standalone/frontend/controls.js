/** Draws the controls that Python describes, and reports each choice as an edit. */
/** @import { Choose } from "../../stage/frontend/host/messages.js" */
/** @import { Control } from "./messages.js" */

import { button, element, setAttributes, setText } from "../../stage/frontend/common/dom.js";

/** Adding steps such as 0.1 leaves specks past this many digits. */
const DIGITS = 12;

/** @param {Control} control */
const keyOf = ({ name, group }) => `${name} ${group}`;

/** @param {Control} control */
function inputFor({ kind, choices, low, high, step }) {
  if (kind === "menu") {
    return element(
      "select",
      {},
      ...choices.map(([value, title]) => element("option", { value }, title)),
    );
  }
  return element("input", {
    type: kind === "slider" ? "range" : "number",
    min: low,
    max: high,
    step,
  });
}

class Field {
  #note = element("div", { class: "km-note" });
  #reading = element("span", { class: "km-note", "aria-hidden": "true" });
  /** While something is typed that has not been sent, Python's value must not replace it. */
  #isDraft = false;
  #control;
  #input;

  /**
   * @param {Control} control
   * @param {(choice: Choose) => void} choose
   */
  constructor(control, choose) {
    const { name, group, kind, label, help, low, high, step } = control;
    const input = inputFor(control);
    this.#control = control;
    this.#input = input;
    input.id = `km-${name}-${Math.random().toString(36).slice(2)}`;
    const send = () => {
      this.#isDraft = false;
      if (input.value === "") return this.show(this.#control);
      const value = kind === "menu" ? input.value : Number(input.value);
      choose({ kind: "choose", name, value, ...(group === null ? {} : { group }) });
    };
    input.addEventListener("input", () => {
      this.#isDraft = true;
      this.#read();
    });
    input.addEventListener("change", send);
    /** @param {1 | -1} way */
    const stepper = (way) => {
      const node = button({ label: `${way > 0 ? "Raise" : "Lower"} ${label}` }, () => {
        const next = Math.min(Math.max(Number(input.value) + way * step, low), high);
        if (next === Number(input.value)) return;
        input.value = String(Number(next.toPrecision(DIGITS)));
        send();
      });
      node.replaceChildren(way > 0 ? "+" : "−");
      // The arrow keys do the same from the box.
      return Object.assign(node, { tabIndex: -1 });
    };
    const steppers = kind === "number" && group === null ? [stepper(-1), stepper(1)] : [];
    this.node = element(
      "div",
      { class: "km-field", "data-name": name, "data-kind": kind, title: help },
      element("label", { for: input.id }, label),
      element("div", { class: "km-box" }, input, ...steppers, this.#reading),
      this.#note,
    );
  }

  /** @param {Control} control */
  show(control) {
    this.#control = control;
    setText(this.#note, control.note);
    if (!this.#isDraft) this.#input.value = String(control.value);
    this.#read();
  }

  /** Drops what was chosen and not sent. */
  revert() {
    this.#isDraft = false;
    this.show(this.#control);
  }

  #read() {
    if (this.#control.kind !== "slider") return;
    setText(this.#reading, `${this.#input.value}×`);
    setAttributes(this.#input, { "aria-valuetext": `${this.#input.value}×` });
  }
}

export class Controls {
  /** @type {Map<string, Field>} */
  #fields = new Map();
  #choose;
  #placeOf;

  /**
   * @param {(choice: Choose) => void} choose
   * @param {(control: Control) => Element} placeOf
   */
  constructor(choose, placeOf) {
    this.#choose = choose;
    this.#placeOf = placeOf;
  }

  /**
   * Those that stay are left where they are, and so keep the focus.
   * @param {Control[]} controls
   */
  show(controls) {
    const wanted = new Set(controls.map(keyOf));
    for (const [key, { node }] of this.#fields) {
      if (wanted.has(key)) continue;
      node.remove();
      this.#fields.delete(key);
    }
    /** @type {Element | null} */
    let previous = null;
    for (const control of controls) {
      const field = this.#fields.get(keyOf(control)) ?? new Field(control, this.#choose);
      this.#fields.set(keyOf(control), field);
      const place = this.#placeOf(control);
      if (!field.node.parentElement) {
        if (previous?.parentElement === place) previous.after(field.node);
        else place.prepend(field.node);
      }
      field.show(control);
      previous = field.node;
    }
  }

  revert() {
    for (const field of this.#fields.values()) field.revert();
  }
}
