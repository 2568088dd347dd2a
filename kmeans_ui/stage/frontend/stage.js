/** Plays a scene in the layout that suits it, and repaints once a frame while anything changes. */
/** @import { ToolName } from "./common/types.js" */
/** @import { Plotly } from "./drawing/axes.js" */
/** @import { Bookmarks } from "./host/bookmarks.js" */
/** @import { Diagnosis, Edit, Mode, Payload, Scene } from "./host/messages.js" */

import { readTheme } from "./common/color.js";
import { element, setAttributes } from "./common/dom.js";
import { Doctor } from "./host/doctor.js";
import { Outbox } from "./host/outbox.js";
import { createCommands } from "./input/commands.js";
import { listenForKeys } from "./input/keys.js";
import { Painting } from "./layouts/painting.js";
import { Pair } from "./layouts/pair.js";
import { Single } from "./layouts/single.js";
import { Player } from "./model/player.js";
import { Sketch } from "./model/sketch.js";

/**
 * @typedef {object} Layout All that is seen of the stage.
 * @property {HTMLElement} node
 * @property {boolean} busy Whether a gesture is under way.
 * @property {(scene: Scene) => void} open Called for every message, after the player has had it.
 * @property {(now: number) => void} draw
 * @property {(factor: number) => void} zoom
 * @property {() => void} fit
 * @property {boolean} [hasTools] Whether the points and the centroids can be edited on it.
 * @property {() => Promise<void>} [savePicture]
 * @property {import("./drawing/film.js").Shown[]} [plots] What a GIF or a strip is made of.
 * @property {(tool: ToolName) => void} [useTool]
 */

/**
 * What can still be asked of Python where the points cannot be edited.
 * @type {Partial<Record<Mode, Edit["kind"][]>>}
 */
const OPEN_WHEN_LOCKED = {
  playground: ["share", "choose", "undo", "redo"],
  replay: ["repair"],
  lesson: ["new-start", "repair"],
  compare: ["new-start", "share"],
  picture: ["new-start", "share"],
};

/** @param {Scene} scene */
function layoutOf({ partner, photo }) {
  if (photo) return Painting;
  return partner ? Pair : Single;
}

export class Stage {
  root = element("div", { class: "km-stage", "data-testid": "stage" });
  doctor = new Doctor();
  /** @type {Diagnosis | null} */
  diagnosis = null;
  /** @type {Bookmarks | null} */
  bookmarks = null;
  history = { canUndo: false, canRedo: false };
  theme = readTheme(this.root);
  /**
   * Each is kept, since a lesson may come back to it.
   * @type {Map<unknown, Layout>}
   */
  #layouts = new Map();
  /** @type {(() => void)[]} */
  #deferred = [];
  #frameRequest = 0;

  /**
   * @param {Payload} payload
   * @param {Promise<Plotly>} plotly
   * @param {Outbox} outbox
   * @param {typeof listenForKeys} listen To the whole page's keys, unless it is shared with others.
   */
  constructor({ scene, mode }, plotly, outbox = new Outbox(), listen = listenForKeys) {
    this.plotly = plotly;
    this.outbox = outbox;
    this.mode = mode;
    this.root.dataset.mode = mode;
    this.player = new Player(scene);
    this.sketch = new Sketch(this.player, this.outbox);
    this.commands = createCommands(this);
    listen(this.root, this.commands);
  }

  /** @returns {Layout} */
  get layout() {
    const Kind = layoutOf(this.player.scene);
    const layout = this.#layouts.get(Kind) ?? new Kind(this);
    this.#layouts.set(Kind, layout);
    return layout;
  }

  /** @param {Payload} payload */
  receive({ scene, standing, diagnosis, delay, canUndo, canRedo }) {
    this.history = { canUndo, canRedo };
    this.theme = readTheme(this.root);
    this.root.style.colorScheme = this.theme.dark ? "dark" : "light";
    this.player.glides = !matchMedia("(prefers-reduced-motion: reduce)").matches;
    this.doctor.answer = diagnosis ?? this.doctor.answer;
    this.doctor.delay = delay;
    this.outbox.address(standing.session);
    this.outbox.settle(standing.acknowledged);
    if (scene.revision !== this.player.scene.revision) this.#open(scene);
    const beforeReload = this.bookmarks?.take(this.mode, scene.revision);
    if (beforeReload) this.player.returnTo(beforeReload);
    const { layout } = this;
    if (!layout.node.parentNode) this.root.replaceChildren(layout.node);
    layout.open(this.player.scene);
    this.#lock();
    this.sketch.rebuild();
    if (this.outbox.pending.length === 0) for (const action of this.#deferred.splice(0)) action();
    this.paint();
  }

  /** @param {Scene} scene */
  #open(scene) {
    const { player } = this;
    // Someone who compares results, and changes a setting, wants to see the next result.
    const compares = layoutOf(scene) !== Single && scene.dataId === player.scene.dataId;
    player.open(compares && player.atEnd ? { ...scene, step: Infinity } : scene);
  }

  #lock() {
    const takesEdits = this.mode === "playground" || this.mode === "lesson";
    this.sketch.locked = !(takesEdits && this.layout.hasTools);
  }

  /** There is no Python after all, so nothing can be changed and nothing is waited for. */
  playOnly() {
    this.mode = this.root.dataset.mode = "offline";
    this.outbox.connect(null);
    this.outbox.pending = [];
  }

  /** The page has gone. */
  suspend() {
    this.player.playing = false;
    this.outbox.connect(null);
    this.doctor.ask = null;
  }

  /** @param {Edit} edit */
  send(edit) {
    const allowed = !this.sketch.locked || OPEN_WHEN_LOCKED[this.mode]?.includes(edit.kind);
    if (this.layout.busy || !allowed) return;
    this.adjust(() => {
      this.sketch.replace(edit);
      this.sketch.commit();
    });
  }

  /**
   * Moves the player in a way that may leave an edited or repaired run for the one from the start.
   * Python is told if it does, since other pages speak of the run on show.
   * @param {() => void} move
   */
  mayReset(move) {
    this.whenSettled(() => {
      const wasResumed = this.player.position.resumed;
      move();
      const at = this.player.position;
      const hasLeft = wasResumed && !at.resumed && this.mode === "playground";
      if (hasLeft) this.outbox.add({ kind: "reset" }, at);
    });
  }

  /** @param {() => void} change */
  adjust(change) {
    change();
    // At once, in the time that the browser would spend waiting for its next frame.
    this.paint();
  }

  /**
   * A move through the run waits for edits on their way, since they will replace the run.
   * @param {() => void} action
   */
  whenSettled(action) {
    if (this.outbox.pending.length > 0) this.#deferred.push(action);
    else this.adjust(action);
  }

  /** Paints with the browser's next frame. */
  repaint() {
    this.#frameRequest ||= requestAnimationFrame(() => {
      this.#frameRequest = 0;
      this.paint();
    });
  }

  paint() {
    const { player, layout, outbox } = this;
    const now = performance.now();
    const settled = !layout.busy && outbox.pending.length === 0;
    if (settled) player.tick(now);
    this.diagnosis = settled ? this.doctor.consult(player, () => this.repaint()) : null;
    layout.draw(now);
    // An exercise hands the tools back at its last step.
    this.#lock();
    this.bookmarks?.mark(this.mode, player.position);
    setAttributes(this.root, {
      "data-points": player.scene.nPoints,
      "data-step": player.position.step,
      "data-phase": player.frame?.phase ?? "init",
      "data-converged": player.atEnd && player.converges,
      "data-editable": this.sketch.editable,
      "data-locked": this.sketch.locked,
      "data-pending": outbox.pending.length,
    });
    if (player.playing || player.gliding) this.repaint();
  }
}
