/** The lessons. Each part opens from its recording, and Python takes it up when it can. */
/** @import { View } from "../../standalone/frontend/messages.js" */
/** @import { Services } from "./connection.js" */
/** @import { Lesson, Part } from "./messages.js" */

import { element, setText } from "../../stage/frontend/common/dom.js";
import { Outbox } from "../../stage/frontend/host/outbox.js";
import { unpack } from "../../stage/frontend/host/unpack.js";
import { Stage } from "../../stage/frontend/stage.js";
import { Connection, namesIn } from "./connection.js";
import { loadMarkdown, showChart, showFormula } from "./lesson_words.js";
import { addressOf, CONTENTS, OWN, part } from "./page.js";

/** @typedef {{ lesson: Lesson, shown: Part }} Place */

/** @type {Place[]} */
const IN_ORDER = CONTENTS.lessons.flatMap((lesson) =>
  lesson.parts.map((shown) => ({ lesson, shown })),
);
const NOT_FETCHED = "This lesson could not be fetched. Check the connection, and choose it again.";

/** @param {Place} place */
const linkTo = ({ lesson, shown }) =>
  addressOf("learn/", { lesson: lesson.address, part: shown.address });

/**
 * @param {Place} place
 * @param {string} title
 * @param {boolean} isCurrent
 */
const choice = (place, title, isCurrent) =>
  element("a", { href: linkTo(place), "aria-current": isCurrent }, title);

/**
 * The recording under names of its own, so that the stage opens it afresh each time.
 * @param {Place} place
 */
async function fetchRecording({ lesson, shown }) {
  const response = await fetch(`${OWN}lessons/${lesson.address}/${shown.address}.bin`);
  if (!response.ok) throw new Error(`${response.url} gave status ${response.status}`);
  /** @type {View} */
  const view = unpack(new Uint8Array(await response.arrayBuffer()));
  const { standing, scene, diagnosis } = view.payload;
  const name = Math.random().toString(36).slice(2);
  standing.session = scene.revision = scene.dataId = name;
  if (diagnosis) diagnosis.revision = name;
  if (!shown.isLive) view.payload.mode = "offline";
  return view;
}

export class Learn {
  #place = IN_ORDER[0];
  #visit = 0;
  /** @type {Connection<View> | undefined} */
  #connection;
  /** @type {Stage | undefined} */
  #replay;
  #redrawStage = () => {};
  #services;
  #putOnShow;

  /**
   * @param {Services} services
   * @param {(stage: Stage) => void} putOnShow
   */
  constructor(services, putOnShow) {
    this.#services = services;
    this.#putOnShow = putOnShow;
    part("set-up-again").addEventListener("click", () => this.#open(this.#place));
  }

  /**
   * What is not named, or not known, is the first.
   * @param {URLSearchParams} parameters
   */
  show(parameters) {
    const parts = IN_ORDER.filter(({ lesson }) => lesson.address === parameters.get("lesson"));
    const named = parts.find(({ shown }) => shown.address === parameters.get("part"));
    const place = named ?? parts[0] ?? IN_ORDER[0];
    const stage = place.shown.isLive ? this.#connection?.stage : this.#replay;
    if (place !== this.#place || !stage) return this.#open(place);
    this.#visit++;
    this.#putOnShow(stage);
    this.redraw();
  }

  /** A lesson that is still being fetched is no longer wanted. */
  leave() {
    this.#visit++;
  }

  redraw() {
    const { lesson, shown } = this.#place;
    this.#redrawStage();
    const isStillShown = () => shown === this.#place.shown;
    Promise.all([
      showFormula(shown, isStillShown),
      showChart(lesson, shown, this.#services.plotly, isStillShown),
    ]).catch(() => this.#services.notice.say(NOT_FETCHED));
  }

  /** @param {Place} place */
  async #open(place) {
    const visit = ++this.#visit;
    const fetched = await Promise.all([fetchRecording(place), loadMarkdown()]).catch(() => null);
    if (visit !== this.#visit) return;
    this.#services.notice.say(fetched ? "" : NOT_FETCHED);
    if (!fetched) return;
    const [view, markdown] = fetched;
    this.#place = place;
    this.#showWords(place, markdown);
    if (place.shown.isLive) this.#begin(view, place);
    else this.#play(view);
    this.redraw();
  }

  /**
   * @param {View} view
   * @param {Place} place
   */
  #begin(view, { lesson, shown }) {
    const connection = this.#connection ?? new Connection(view, this.#services, new Outbox());
    this.#connection = connection;
    this.#putOnShow(connection.stage);
    const names = namesIn(view);
    connection.begin(view, { kind: "lesson", names, lesson: lesson.address, part: shown.address });
    this.#redrawStage = () => connection.redraw();
  }

  /** @param {View} view */
  #play({ payload }) {
    const stage = this.#replay ?? new Stage(payload, this.#services.plotly);
    this.#replay = stage;
    this.#putOnShow(stage);
    this.#redrawStage = () => stage.receive(payload);
  }

  /**
   * @param {Place} place
   * @param {(text: string) => string} markdown The words are the lessons' own, never a visitor's.
   */
  #showWords(place, markdown) {
    const { lesson, shown } = place;
    const firsts = IN_ORDER.filter((each) => each.shown === each.lesson.parts[0]);
    part("lessons").replaceChildren(
      ...firsts.map((each, n) =>
        choice(each, `${n + 1}. ${each.lesson.title}`, each.lesson === lesson),
      ),
    );
    const parts = lesson.parts.length > 1 ? IN_ORDER.filter((each) => each.lesson === lesson) : [];
    part("parts").replaceChildren(
      ...parts.map((each) => choice(each, each.shown.name, each === place)),
    );
    setText(part("lesson-title"), lesson.title);
    part("lesson-text").innerHTML = markdown(shown.text);
    part("lesson-task").innerHTML = markdown(shown.task);
    part("learn-question").hidden = place !== IN_ORDER[0];
    part("recorded").hidden = shown.isLive;
    const following = IN_ORDER[IN_ORDER.indexOf(place) + 1];
    const next = part("next", HTMLAnchorElement);
    next.hidden = !following;
    next.href = linkTo(following ?? place);
    part("to-learn", HTMLAnchorElement).href = linkTo(place);
    part("lesson").hidden = false;
  }
}
