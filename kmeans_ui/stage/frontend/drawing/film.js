/** A whole run as a download: a GIF that plays it, or a strip of its steps for slides. */
/** @import { Picture } from "./plot.js" */
/** @import { Plotly } from "./axes.js" */
/** @import { Stage } from "../stage.js" */

import { downloadBlob } from "../common/dom.js";
import { GIF_END, gifFrame, gifStart } from "../common/gif.js";
import { excerpt } from "../model/excerpt.js";
import { Player } from "../model/player.js";
import { Viewport } from "../model/viewport.js";
import { Plot } from "./plot.js";
import { countLines, drawPanels } from "./snapshot.js";

/** @typedef {{ plot: Plot, title: string }} Shown A plot on the stage, and what its run is called. */

const GIF = { width: 600, height: 400, scale: 1.5, mostSteps: 40 };
const STRIP = { width: 330, height: 250, scale: 2, mostSteps: 8 };
const SECONDS = { step: 1.2, shortestStep: 0.4, whole: 16, end: 3 };
const MOST_ACROSS = 4;

/** A plot out of sight, so that the pictures have one size whatever the window's. */
class Understudy {
  #picture;

  /**
   * @param {Picture} picture
   * @param {string} title
   * @param {Promise<Plotly>} plotly
   * @param {{ width: number, height: number }} size
   */
  constructor(picture, title, plotly, { width, height }) {
    const { scene, player, layers } = picture;
    const view = new Viewport();
    view.resize(width, height);
    view.stretch(layers.has("stretch"));
    view.fit(scene.points, player.run?.frames[0].centers ?? scene.start);
    this.title = title;
    this.player = new Player(scene);
    this.position = { ...player.position, picked: undefined };
    this.plot = new Plot(plotly, view, () => {});
    const pointed = { hovered: null, brush: null, answer: undefined, diagnosis: null, rings: [] };
    this.#picture = { ...picture, ...pointed, view, player: this.player, points: scene.points };
    document.body.append(this.plot.node);
    this.at(0);
  }

  /** @param {number} step */
  at(step) {
    this.player.returnTo({ ...this.position, step });
    const { frame, run } = this.player;
    this.plot.draw({ ...this.#picture, ...this.player.drawnAt(0) });
    const scoreName = run?.mixtures.length ? "log-likelihood" : "WCSS";
    const score = frame?.scoreText && `${scoreName} ${frame.scoreText}`;
    const heading = [this.title, frame?.heading].filter(Boolean).join(": ");
    return { heading, score: score ?? "", sentence: frame?.sentence ?? "" };
  }
}

/**
 * Calls `use` with the steps to show, and with a way to draw each as a panel for every plot.
 * @param {Shown[]} shown
 * @param {Stage} stage
 * @param {typeof GIF} format
 * @param {(steps: number[], panelsAt: (step: number) => import("./snapshot.js").Panel[], sentences: string[]) => Promise<void>} use
 */
async function withPanels(shown, { plotly, player }, format, use) {
  const doubles = shown.flatMap(({ plot: { picture }, title }) =>
    picture ? [new Understudy(picture, title, plotly, format)] : [],
  );
  try {
    const steps = excerpt(player.last, format.mostSteps);
    const sentences = doubles.flatMap(({ player: { run } }) =>
      steps.map((step) => run?.frames[step].sentence ?? ""),
    );
    const axes = await Promise.all(doubles.map(({ plot }) => plot.axes.toImage()));
    /** @param {number} step */
    const panelsAt = (step) =>
      doubles.map((double, i) => ({
        ...double.at(step),
        axes: axes[i],
        layers: double.plot.renderAt(format.scale),
      }));
    await use(steps, panelsAt, sentences);
  } finally {
    for (const { plot } of doubles) plot.node.remove();
  }
}

/**
 * @param {Shown[]} shown
 * @param {Stage} stage
 */
export const downloadGif = (shown, stage) =>
  withPanels(shown, stage, GIF, async (steps, panelsAt, sentences) => {
    const { theme } = stage;
    const look = { ...GIF, theme, nLines: countLines(sentences, GIF.width, theme) };
    const each = Math.max(
      Math.min(SECONDS.step, SECONDS.whole / steps.length),
      SECONDS.shortestStep,
    );
    const parts = [];
    for (const step of steps) {
      const context = drawPanels([panelsAt(step)], look);
      const { width, height } = context.canvas;
      if (step === 0) parts.push(gifStart({ width, height }));
      const seconds = step === steps.at(-1) ? SECONDS.end : each;
      parts.push(gifFrame(context.getImageData(0, 0, width, height), seconds));
      // The page stays alive between frames.
      await new Promise((resume) => setTimeout(resume));
    }
    downloadBlob("k-means.gif", new Blob([...parts, GIF_END], { type: "image/gif" }));
  });

/**
 * @param {Shown[]} shown
 * @param {Stage} stage
 */
export function downloadStrip(shown, stage) {
  const isPair = shown.length > 1;
  const format = isPair ? { ...STRIP, mostSteps: MOST_ACROSS } : STRIP;
  return withPanels(shown, stage, format, async (steps, panelsAt) => {
    const byStep = steps.map(panelsAt);
    const half = Math.ceil(steps.length / 2);
    let rows = shown.map((_, side) => byStep.map((panels) => panels[side]));
    if (steps.length > MOST_ACROSS) rows = [rows[0].slice(0, half), rows[0].slice(half)];
    const { canvas } = drawPanels(rows, { ...format, theme: stage.theme, nLines: 0 });
    const png = await new Promise((done) => canvas.toBlob(done));
    downloadBlob("k-means-steps.png", png);
  });
}
