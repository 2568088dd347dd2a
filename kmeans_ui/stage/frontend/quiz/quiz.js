/** The card in which a lesson's question is asked, and the student is told how they did. */
/** @import { Quiz, Scene } from "../host/messages.js" */
/** @import { Answer, Question, Seen } from "./question.js" */

import { element, setAttributes, setText } from "../common/dom.js";
import { Beat, Part, Stuck } from "./challenges.js";
import { Means } from "./means.js";
import { Switches } from "./switches.js";

/** @type {Record<Quiz["kind"], new () => Question>} */
const KINDS = { switch: Switches, means: Means, beat: Beat, stuck: Stuck, part: Part };
const VOID = "The question is about the points and the k as they were. Undo, or set it up again.";

export class QuizCard {
  #text = element("p", { role: "status" });
  node = element(
    "div",
    { class: "km-card km-quiz", "data-testid": "stage-quiz", hidden: "" },
    element("div", { class: "km-phase" }, "Your turn"),
    this.#text,
  );
  /** @type {Question | null} */
  question = null;
  #dataId = "";

  /** @param {Scene} scene */
  open({ dataId, quiz }) {
    if (dataId !== this.#dataId) this.question = quiz && new KINDS[quiz.kind]();
    this.#dataId = dataId;
    this.node.hidden = !quiz;
  }

  /**
   * @param {Seen} seen
   * @returns {Answer | undefined} What to draw on the plot.
   */
  show(seen) {
    if (!this.question) return undefined;
    const { scene } = seen.player;
    // An edit to the points counts from the moment that it is drawn.
    const isVoid = scene.quiz?.isVoid || seen.sketch.points !== scene.points;
    const reply = isVoid ? { text: VOID } : this.question.read(seen);
    setText(this.#text, reply.text);
    setAttributes(this.node, { "data-verdict": reply.verdict ?? "" });
    return reply.answer;
  }
}
