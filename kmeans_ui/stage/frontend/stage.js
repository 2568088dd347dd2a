/** Puts the parts together, and repaints them once a frame while anything changes. */
/** @import { Plotly } from "./drawing/axes.js" */
/** @import { Diagnosis, Edit, LayerName, Payload } from "./host/messages.js" */

import { readTheme } from "./common/color.js";
import { element, setAttributes, setText } from "./common/dom.js";
import { count } from "./common/format.js";
import { Plot } from "./drawing/plot.js";
import { downloadPicture } from "./drawing/snapshot.js";
import { Doctor } from "./host/doctor.js";
import { Outbox } from "./host/outbox.js";
import { steerByKeys } from "./input/caret.js";
import { createCommands } from "./input/commands.js";
import { listenForKeys } from "./input/keys.js";
import { Pointer } from "./input/pointer.js";
import { TOOLS } from "./input/tools.js";
import { measure } from "./model/hover.js";
import { Player } from "./model/player.js";
import { Sketch } from "./model/sketch.js";
import { createPanel } from "./panels/panel.js";
import { createToolbar } from "./panels/toolbar.js";
import { Tooltip } from "./panels/tooltip.js";
import { createTransport } from "./panels/transport.js";

export class Stage {
  root = element("div", { class: "km-stage", "data-testid": "stage" });
  doctor = new Doctor();
  /** @type {Diagnosis | null} */
  diagnosis = null;
  history = { canUndo: false, canRedo: false };
  /** @type {Set<LayerName>} */
  layers = new Set();
  #theme = readTheme(this.root);
  #tooltip = new Tooltip();
  #hint = element("span");
  #tally = element("span", { "data-testid": "stage-tally" });
  /** @type {(() => void)[]} */
  #deferred = [];
  #frameRequest = 0;
  #plot;
  #parts;

  /**
   * @param {Payload} payload
   * @param {Promise<Plotly>} plotly
   * @param {Outbox} outbox
   */
  constructor({ scene, mode }, plotly, outbox = new Outbox()) {
    this.outbox = outbox;
    this.mode = mode;
    this.root.dataset.mode = mode;
    this.#plot = new Plot(plotly, () => this.#paint(performance.now()));
    this.view = this.#plot.view;
    this.player = new Player(scene);
    this.sketch = new Sketch(this.player, this.outbox);
    this.sketch.locked = mode === "offline" || mode === "replay";
    this.#frame(scene);
    this.pointer = new Pointer(this.#plot.area, this.view, this.sketch, () => this.#repaint());

    const commands = createCommands(this);
    const toolbar = createToolbar(commands);
    const transport = createTransport(commands, this.player);
    const panel = createPanel(commands, (layer) => this.#toggle(layer));
    const caption = element("div", { class: "km-caption km-muted" }, this.#hint, this.#tally);
    this.#parts = [toolbar, transport, panel];
    this.#plot.area.append(this.#tooltip.node);
    this.root.append(
      element(
        "div",
        { class: "km-layout" },
        toolbar.node,
        caption,
        this.#plot.node,
        transport.node,
        panel.node,
      ),
    );
    steerByKeys(this.#plot.area, this.view, this.pointer, () => this.#repaint());
    listenForKeys(this.root, commands);
  }

  /** @param {Payload} payload */
  receive({ scene, standing, diagnosis, delay, canUndo, canRedo }) {
    const before = this.player.scene;
    this.history = { canUndo, canRedo };
    this.#theme = readTheme(this.root);
    this.root.style.colorScheme = this.#theme.dark ? "dark" : "light";
    this.player.glides = !matchMedia("(prefers-reduced-motion: reduce)").matches;
    this.doctor.answer = diagnosis ?? this.doctor.answer;
    this.doctor.delay = delay;
    this.outbox.address(standing.session);
    this.outbox.settle(standing.acknowledged);
    if (scene.revision !== before.revision) this.player.open(scene);
    if (scene.dataId !== before.dataId) this.#frame(scene);
    if (scene.placing && !before.placing) this.pointer.tool = "centroid";
    if (scene.space.view === "pca") this.layers.delete("regions");
    this.sketch.rebuild();
    if (this.outbox.pending.length === 0) for (const action of this.#deferred.splice(0)) action();
    this.#paint(performance.now());
  }

  /** The page has gone. */
  suspend() {
    this.player.playing = false;
    this.outbox.connect(null);
    this.doctor.ask = null;
  }

  /** @param {Edit} edit */
  send(edit) {
    const allowed = !this.sketch.locked || (edit.kind === "repair" && this.mode === "replay");
    if (this.pointer.busy || !allowed) return;
    this.adjust(() => {
      this.sketch.replace(edit);
      this.sketch.commit();
    });
  }

  /** @param {() => void} change */
  adjust(change) {
    change();
    // At once, in the time that the browser would spend waiting for its next frame.
    this.#paint(performance.now());
  }

  /**
   * A move through the run waits for edits on their way, since they will replace the run.
   * @param {() => void} action
   */
  whenSettled(action) {
    if (this.outbox.pending.length > 0) this.#deferred.push(action);
    else this.adjust(action);
  }

  savePicture() {
    const { scene, pick, frame } = this.player;
    downloadPicture(this.#plot, this.#theme, scene.problem ?? (pick ?? frame)?.sentence ?? "");
  }

  /**
   * New data gets new axes, and the layers that it was set up with.
   * @param {Payload["scene"]} scene
   */
  #frame({ points, start, layers }) {
    if (layers) {
      this.layers = new Set(layers);
      this.view.stretch(false);
    }
    if (points.length > 0) this.view.fit(points, start);
    else this.view.fit();
  }

  /** @param {LayerName} layer */
  #toggle(layer) {
    if (!this.layers.delete(layer)) this.layers.add(layer);
    this.adjust(() => this.view.stretch(this.layers.has("stretch")));
  }

  #repaint() {
    this.#frameRequest ||= requestAnimationFrame(() => {
      this.#frameRequest = 0;
      this.#paint(performance.now());
    });
  }

  /** @param {number} now */
  #paint(now) {
    const { player, sketch, pointer, view, layers } = this;
    const settled = !pointer.busy && this.outbox.pending.length === 0;
    if (settled) player.tick(now);
    this.diagnosis = settled ? this.doctor.consult(player, () => this.#repaint()) : null;
    const gliding = player.centersAt(now);
    const { points } = sketch;
    const picture = {
      scene: player.scene,
      player,
      view,
      layers,
      points,
      theme: this.#theme,
      centers: sketch.editedCenters ?? gliding,
      hovered: measure(pointer.target, sketch, player),
      brush: pointer.brush,
      diagnosis: this.diagnosis,
    };
    this.#plot.draw(picture);
    this.#tooltip.show(picture);
    for (const part of this.#parts) part.show(this);
    this.#describe();
    if (player.playing || player.gliding) this.#repaint();
  }

  #hintText() {
    const { note } = this.player.scene.space;
    if (note) return note;
    if (this.pointer.steered) return "Arrow keys move the cursor, and Enter uses the tool.";
    return this.sketch.editable ? TOOLS[this.pointer.tool].hint : "Drag to pan. Scroll to zoom.";
  }

  #describe() {
    const { scene, frame, run, atEnd, position } = this.player;
    const drawn = scene.points.length / 2;
    const total = `${count(scene.nPoints)} ${scene.nPoints === 1 ? "point" : "points"}`;
    const sampled = `Drawing a fixed sample of ${count(drawn)}; k-means uses all ${total}`;
    setText(this.#tally, drawn < scene.nPoints ? sampled : total);
    setText(this.#hint, this.#hintText());
    setAttributes(this.#plot.area, {
      "aria-label": `Scatter plot of ${total} and ${this.player.centers.length / 2} centroids`,
    });
    this.#plot.area.style.cursor = this.pointer.cursor;
    setAttributes(this.root, {
      "data-points": scene.nPoints,
      "data-step": position.step,
      "data-phase": frame?.phase ?? "init",
      "data-converged": atEnd && (run?.converged ?? false),
      "data-editable": this.sketch.editable,
      "data-pending": this.outbox.pending.length,
    });
  }
}
