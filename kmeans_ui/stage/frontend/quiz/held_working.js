/** The card that asks for each half step of an exercise, and only then lets the run show it. */
/** @import { Player } from "../model/player.js" */
/** @import { StepForm } from "./step_forms.js" */

import { button, element, setAttributes, setText } from "../common/dom.js";
import { countOf } from "../common/format.js";
import { assignmentForm, updateForm } from "./step_forms.js";

export class HeldWorking {
  /** Whether some of the run has yet to be seen. */
  isHolding = false;
  #body = element("div");
  node = element(
    "div",
    { class: "km-card km-quiz km-held", "data-testid": "stage-answer", hidden: "" },
    element("div", { class: "km-phase" }, "Your turn"),
    this.#body,
  );
  /** Tells one exercise from the next. */
  #exercise = "";
  #answered = 0;
  #seen = 0;
  /**
   * By step. They are kept, so that Back finds the answers as they were given.
   * @type {Map<number, HTMLElement>}
   */
  #cards = new Map();
  #onAnswer;

  /** @param {() => void} onAnswer */
  constructor(onAnswer) {
    this.#onAnswer = onAnswer;
  }

  /**
   * Sets how far the player may go. Call it before anything is drawn.
   * @param {Player} player
   */
  follow(player) {
    const { scene, run, index, last } = player;
    const exercise = `${scene.dataId} ${scene.start.join()}`;
    if (exercise !== this.#exercise) {
      [this.#exercise, this.#answered, this.#seen] = [exercise, 0, 0];
      this.#cards.clear();
    }
    // A reload, or a student's own link, opens at the step that they had reached.
    this.#seen = Math.max(this.#seen, index);
    this.#answered = Math.max(this.#answered, index);
    this.isHolding = scene.holdsBack && Boolean(run?.working) && this.#seen < last;
    player.reach = this.isHolding ? this.#answered : Infinity;
    this.node.hidden = !this.isHolding;
    if (!this.isHolding || !run) return;
    const step = Math.max(index, 0) + 1;
    const formOf = run.frames[step].phase === "assign" ? assignmentForm : updateForm;
    const card = this.#cards.get(step) ?? this.#cardOf(formOf(scene, run, step), step);
    this.#cards.set(step, card);
    if (this.#body.firstChild !== card) {
      this.#body.replaceChildren(card);
      this.node.parentElement?.scrollTo(0, 0);
    }
    setAttributes(this.node, { "data-verdict": card.dataset.verdict ?? "" });
  }

  /**
   * @param {StepForm} form
   * @param {number} step
   */
  #cardOf({ question, ifUnfinished, parts, answers }, step) {
    const verdict = element("span", { role: "status" });
    const check = () => {
      const marks = answers.map(({ isRight }) => isRight());
      if (marks.includes(null)) return setText(verdict, ifUnfinished);
      answers.forEach(({ node }, i) => {
        setAttributes(node, { "aria-invalid": !marks[i] });
      });
      const nWrong = marks.filter((mark) => !mark).length;
      const wrong = `${countOf(nWrong, "answer")} to look at again. Or press Step for the working.`;
      setText(verdict, nWrong ? `Not quite: ${wrong}` : "Right. Press Step for the working.");
      card.dataset.verdict = nWrong ? "wrong" : "right";
      this.#answered = Math.max(this.#answered, step);
      this.#onAnswer();
    };
    const ending = element(
      "div",
      { class: "km-check" },
      button({ label: "Check" }, check),
      verdict,
    );
    const card = element("div", {}, element("p", {}, question), ...parts, ending);
    card.addEventListener("keydown", ({ key, target }) => {
      if (key === "Enter" && target instanceof HTMLInputElement) check();
    });
    return card;
  }
}
