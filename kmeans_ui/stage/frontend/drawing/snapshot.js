/** Plots with their axes and their words on one canvas, and the PNG of the step on show. */
/** @import { Plot } from "./plot.js" */
/** @import { Theme } from "../common/types.js" */

import { download, element } from "../common/dom.js";
import { MARGINS } from "./axes.js";

/**
 * @typedef {object} Panel One plot at one step.
 * @property {CanvasImageSource} axes
 * @property {CanvasImageSource[]} layers
 * @property {string} sentence
 * @property {string} [heading]
 * @property {string} [score]
 */

const PAD = 14;
const LINE_HEIGHT = 20;
const HEADING_HEIGHT = 24;

/** @param {Theme} theme */
const plainFont = (theme) => `15px ${theme.font}`;
const newContext = () =>
  /** @type {CanvasRenderingContext2D} */ (element("canvas").getContext("2d"));

/**
 * @param {CanvasRenderingContext2D} context
 * @param {string} text
 * @param {number} width
 */
function wrap(context, text, width) {
  const lines = [""];
  for (const word of text.split(" ")) {
    const longer = `${lines.at(-1)} ${word}`.trim();
    if (context.measureText(longer).width > width) lines.push(word);
    else lines[lines.length - 1] = longer;
  }
  return lines;
}

/**
 * The lines that the longest of these takes under a plot of this width.
 * @param {string[]} sentences
 * @param {number} width
 * @param {Theme} theme
 */
export function countLines(sentences, width, theme) {
  const context = Object.assign(newContext(), { font: plainFont(theme) });
  return Math.max(...sentences.map((sentence) => wrap(context, sentence, width).length));
}

/**
 * @param {Panel[][]} rows
 * @param {object} look
 * @param {number} look.width Of each plot, inside its axes.
 * @param {number} look.height
 * @param {number} look.scale
 * @param {number} look.nLines Room for so many of each sentence.
 * @param {Theme} look.theme
 */
export function drawPanels(rows, { width, height, scale, nLines, theme }) {
  const top = PAD + (rows[0][0].heading ? HEADING_HEIGHT : 0);
  const bottom = top + MARGINS.t + height + MARGINS.b;
  const [across, down] = [MARGINS.l + width + PAD, bottom + LINE_HEIGHT * nLines + PAD];
  const context = newContext();
  context.canvas.width = scale * across * rows[0].length;
  context.canvas.height = scale * down * rows.length;
  context.fillStyle = theme.paper;
  context.fillRect(0, 0, context.canvas.width, context.canvas.height);
  context.fillStyle = theme.ink;
  rows.forEach((panels, row) => {
    panels.forEach(({ axes, layers, sentence, heading = "", score = "" }, column) => {
      context.setTransform(scale, 0, 0, scale, scale * across * column, scale * down * row);
      context.drawImage(axes, 0, top);
      for (const layer of layers) {
        context.drawImage(layer, MARGINS.l, top + MARGINS.t, width, height);
      }
      context.font = plainFont(theme);
      const scoreWidth = context.measureText(score).width;
      context.fillText(score, MARGINS.l + width - scoreWidth, top - 8);
      for (const [i, line] of wrap(context, sentence, width).slice(0, nLines).entries()) {
        context.fillText(line, MARGINS.l, bottom + LINE_HEIGHT * (i + 1));
      }
      context.font = `600 17px ${theme.font}`;
      context.fillText(heading, MARGINS.l, top - 8, width - scoreWidth - PAD);
    });
  });
  return context;
}

/**
 * @param {{ plot: Plot, sentence: string }[]} parts Side by side, and all of one size.
 * @param {Theme} theme
 */
export async function downloadPicture(parts, theme) {
  const axes = await Promise.all(parts.map(({ plot }) => plot.axes.toImage()));
  const { width, height } = parts[0].plot.view;
  const scale = Math.max(devicePixelRatio, 2);
  const panels = parts.map(({ plot, sentence }, i) => ({
    axes: axes[i],
    layers: plot.renderAt(scale),
    sentence,
  }));
  const sentences = parts.map(({ sentence }) => sentence);
  const nLines = countLines(sentences, width, theme);
  const { canvas } = drawPanels([panels], { width, height, scale, nLines, theme });
  download("k-means.png", canvas.toDataURL("image/png"));
}
