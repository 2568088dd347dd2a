/** The column beside the plot: what this step did, in words and numbers, and what to show. */
/** @import { Commands } from "../input/commands.js" */
/** @import { Player } from "../model/player.js" */
/** @import { Stage } from "../stage.js" */
/** @import { Diagnosis, LayerName } from "../host/messages.js" */

import { button, element, setAttributes, setText } from "../common/dom.js";
import { number } from "../common/format.js";
import { SizeBars, scoreChart } from "./charts.js";
import { createExplainer } from "./explainer.js";
import { pictureButtons, shareButton } from "./toolbar.js";
import { createWorking } from "./working.js";

/** @type {Record<LayerName, [label: string, tip: string]>} */
const LAYERS = {
  regions: ["Regions", "Voronoi regions: everywhere nearest to each centroid"],
  lines: ["Lines", "A line from each point to its centroid"],
  trueLabels: ["True labels", "A ring in the colour of the group that each point came from"],
  trueCenters: ["True centres", "A cross at the centre that each group was drawn around"],
  stretch: ["Stretch axes", "Give each axis its own scale; distances then look different"],
};
const LAYER_NAMES = /** @type {LayerName[]} */ (Object.keys(LAYERS));

/** @param {Player} player */
function heading({ frame, pick, scene }) {
  if (!frame) return scene.placing ? "Place the centroids" : "Nothing to run yet";
  return pick ? "Picking the start" : frame.heading;
}

/**
 * @param {Player} player
 * @param {Diagnosis | null} diagnosis
 */
function tone({ run, atEnd }, diagnosis) {
  if (!run || diagnosis?.stuck) return "problem";
  return atEnd && run.converged ? "done" : "";
}

/**
 * @param {(Node | string)[]} title
 * @param {Node[]} content
 */
export const section = (title, ...content) =>
  element(
    "div",
    { class: "km-section" },
    element("div", { class: "km-title" }, ...title),
    ...content,
  );

/**
 * @param {LayerName} name
 * @param {(layer: LayerName) => void} toggleLayer
 */
export function layerChip(name, toggleLayer) {
  const [label, title] = LAYERS[name];
  const chip = button({ label, className: "km-chip" }, () => toggleLayer(name));
  return Object.assign(chip, { title });
}

/**
 * @param {Commands} commands
 * @param {(layer: LayerName) => void} toggleLayer
 * @param {() => void} onFold
 */
export function createPanel(commands, toggleLayer, onFold) {
  const title = element("div", { class: "km-phase" });
  const sentence = element("p", { "data-testid": "stage-sentence", role: "status" });
  const watch = button({ label: "Watch the picks", icon: "run" }, commands.watchPicks);
  const finding = element("p", {
    class: "km-finding",
    "data-testid": "stage-diagnosis",
    role: "status",
  });
  const repair = button(
    { label: "Repair", icon: "repair", className: "km-needs-python" },
    commands.repair,
  );
  const waiting = element("progress", { "aria-label": "Compiling" });
  const card = element(
    "div",
    { class: "km-card" },
    title,
    sentence,
    watch,
    finding,
    waiting,
    repair,
  );
  const keeping = element(
    "div",
    { class: "km-chips km-keeping" },
    shareButton(commands),
    pictureButtons(commands),
  );
  const wcss = element("strong", { "data-testid": "stage-wcss" });
  const chart = element("div");
  const key = element(
    "div",
    { class: "km-key km-muted" },
    element("span", {}, "Within-cluster sum of squares"),
    element("span", {}, "○ assign ● update"),
  );
  const sizes = new SizeBars();
  const chips = LAYER_NAMES.map((name) => layerChip(name, toggleLayer));
  const layerSection = section(["Show"], element("div", { class: "km-chips" }, ...chips));
  layerSection.classList.add("km-gives-away");
  const explainer = createExplainer();
  const working = createWorking(onFold);
  const node = element(
    "div",
    { class: "km-panel" },
    card,
    working.node,
    section(["WCSS", wcss], chart, key),
    section(["Cluster sizes"], sizes.node),
    layerSection,
    explainer.node,
    keeping,
  );
  /** @type {unknown[]} */
  let shown = [];

  /**
   * @param {Stage} stage
   * @param {Set<LayerName>} layers
   */
  function show({ player, diagnosis, doctor, sketch }, layers) {
    const { scene, frame, run, index } = player;
    /** @type {Partial<Record<LayerName, boolean>>} */
    const unavailable = {
      regions: scene.space.view === "pca",
      trueLabels: !scene.truth,
      trueCenters: !scene.truth?.centers,
    };
    LAYER_NAMES.forEach((name, i) => {
      setAttributes(chips[i], { "aria-pressed": layers.has(name) });
      chips[i].hidden = unavailable[name] ?? false;
    });
    const delay = player.atEnd && !diagnosis ? doctor.delay : null;
    setText(finding, diagnosis?.sentence ?? (delay ? `Is this the best clustering? ${delay}` : ""));
    waiting.hidden = !delay;
    repair.hidden = !diagnosis?.stuck;
    setAttributes(card, { "data-tone": tone(player, diagnosis) });
    const { draftWcss } = sketch;
    setText(wcss, draftWcss === null ? frame?.scoreText || "–" : number(draftWcss));
    if (shown[0] === scene && shown[1] === run && shown[2] === index) return;
    shown = [scene, run, index];
    setText(title, heading(player));
    setText(sentence, scene.problem ?? player.pick?.sentence ?? frame?.sentence ?? "");
    watch.hidden = !player.canWatchPicks;
    chart.replaceChildren(scoreChart(run?.frames ?? [], index, "WCSS"));
    sizes.show((frame?.centers ?? scene.start).length / 2, frame?.sizes ?? null, scene.colors);
    explainer.show([player]);
    working.show(player);
  }
  return { node, show, showsWorking: () => working.node.open && !working.node.hidden };
}
