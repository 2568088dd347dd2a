/** Asks Python for its diagnosis once a run has converged, and holds the answer. */
/** @import { Player } from "../model/player.js" */
/** @import { Diagnosis, Question } from "./messages.js" */

const ASK_AGAIN_MS = 2500;

export class Doctor {
  /** @type {((question: Question) => void) | null} */
  ask = null;
  /** @type {Diagnosis | null} */
  answer = null;
  /** @type {string | null} */
  delay = null;
  #asked = "";
  #attempt = 0;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #timer;

  /**
   * The diagnosis for the step on show, if it is an end and Python has answered.
   * @param {Player} player
   * @param {() => void} lookAgain Called later, since the engine may still be compiling.
   */
  consult({ atEnd, run, scene, position: { revision, resumed } }, lookAgain) {
    if (!atEnd || !run?.converged || !scene.diagnosed) return null;
    if (this.answer?.revision === revision && this.answer.resumed === resumed) return this.answer;
    const question = `${revision} ${resumed}`;
    if (this.ask && this.#asked !== question) {
      this.#asked = question;
      this.ask({ revision, resumed, attempt: ++this.#attempt });
      clearTimeout(this.#timer);
      this.#timer = setTimeout(() => {
        this.#asked = "";
        lookAgain();
      }, ASK_AGAIN_MS);
    }
    return null;
  }
}
