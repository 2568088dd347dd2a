/** The card in which a lesson's question is asked, and the student is told how they did. */
/** @import { Quiz, Scene } from "../host/messages.js" */
/** @import { Answer, Question, Seen } from "./question.js" */

import { element, setAttributes, setText } from "../common/dom.js";
import { Beat, Escape, Part, Steady, Stuck } from "./challenges.js";
import { Means } from "./means.js";
import { Switches } from "./switches.js";

/** @type {Record<Quiz["kind"], new () => Question>} */
const KINDS = {
  switch: Switches,
  means: Means,
  beat: Beat,
  escape: Escape,
  stuck: Stuck,
  steady: Steady,
  part: Part,
};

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
    const reply = this.question.read(seen);
    setText(this.#text, reply.text);
    setAttributes(this.node, { "data-verdict": reply.verdict ?? "" });
    return reply.answer;
  }
}
