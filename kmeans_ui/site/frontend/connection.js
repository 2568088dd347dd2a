/** Joins one stage to its workspace in the site's Python. */
/** @import { Plotly } from "../../stage/frontend/drawing/axes.js" */
/** @import { Question } from "../../stage/frontend/host/messages.js" */
/** @import { Outbox } from "../../stage/frontend/host/outbox.js" */
/** @import { Notice } from "../../standalone/frontend/notice.js" */
/** @import { View } from "../../standalone/frontend/messages.js" */
/** @import { Names, Request } from "./messages.js" */
/** @import { Python } from "./python.js" */

import { Stage } from "../../stage/frontend/stage.js";

/** @typedef {{ python: Python, plotly: Promise<Plotly>, notice: Notice }} Services */

const UNFORESEEN =
  "Something went wrong that the site did not foresee. The browser's console has it.";

/**
 * @param {View} view
 * @returns {Names}
 */
export const namesIn = ({ payload: { standing, scene } }) => ({
  session: standing.session,
  revision: scene.revision,
  dataId: scene.dataId,
});

/** @template {View} Shown */
export class Connection {
  /** @type {(view: Shown) => void} Called for each view that comes from Python. */
  onView = () => {};
  #isAsking = false;
  #services;

  /**
   * @param {Shown} view
   * @param {Services} services
   * @param {Outbox} outbox
   */
  constructor(view, services, outbox) {
    this.#services = services;
    this.view = view;
    this.stage = new Stage(view.payload, services.plotly, outbox);
    outbox.connect(() => this.#deliver());
    this.stage.doctor.ask = (question) => this.#consult(question);
    services.python.addEventListener("change", () => {
      if (services.python.state === "failed") this.redraw();
    });
  }

  /**
   * Shows a recorded view, and has Python make the workspace behind it.
   * @param {Shown} view
   * @param {Request} opening
   */
  begin(view, opening) {
    this.view = view;
    const opened = this.#send(opening);
    this.redraw();
    return opened;
  }

  redraw() {
    if (this.#services.python.state === "failed") this.stage.playOnly();
    this.stage.receive(this.view.payload);
  }

  /**
   * Asks after all the edits that were made before.
   * @template Reply
   * @param {Request} request
   * @returns {Promise<Reply | null>}
   */
  ask(request) {
    if (this.stage.outbox.pending.length > 0) this.#deliver();
    return this.#reply(request);
  }

  /**
   * Makes a change that is no edit of the stage's.
   * @param {Request} request
   * @returns {Promise<Shown | null>} Its notice is for the caller to show.
   */
  async change(request) {
    /** @type {Shown | null} */
    const view = await this.ask(request);
    if (view) this.#show({ ...view, notice: "" });
    return view;
  }

  #deliver() {
    const { client, pending } = this.stage.outbox;
    this.#send({ kind: "deliver", client, edits: [...pending] });
  }

  /** @param {Question} question */
  async #consult({ revision, resumed }) {
    // Asking again would call off the search that is under way.
    if (this.#isAsking) return;
    this.#isAsking = true;
    await this.#send({ kind: "ask", revision, resumed });
    this.#isAsking = false;
  }

  /** @param {Request} request */
  async #send(request) {
    /** @type {Shown | null} */
    const view = await this.#reply(request);
    if (view) this.#show(view);
  }

  /**
   * @template Reply
   * @param {Request} request
   * @returns {Promise<Reply | null>}
   */
  async #reply(request) {
    try {
      return await this.#services.python.ask(this.view.payload.mode, request);
    } catch (error) {
      reportError(error);
      this.#services.notice.say(UNFORESEEN);
      // Python has not even a scene to go back to, so the stage would wait for ever.
      this.stage.playOnly();
      this.redraw();
      return null;
    }
  }

  /** @param {Shown} view */
  #show(view) {
    // The visitor may have gone on to another lesson.
    if (namesIn(view).session !== namesIn(this.view).session) return;
    this.view = view;
    this.redraw();
    if (this.stage.root.isConnected) this.#services.notice.show(view);
    this.onView(view);
  }
}
