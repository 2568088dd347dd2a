/** The plot as it stands, with its axes and its sentence, as a PNG download. */
/** @import { Plot } from "./plot.js" */
/** @import { Theme } from "../common/types.js" */

import { element } from "../common/dom.js";
import { MARGINS } from "./axes.js";

const PAD = 14;
const LINE_HEIGHT = 20;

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
 * @param {Plot} plot
 * @param {Theme} theme
 * @param {string} sentence
 */
export async function downloadPicture(plot, theme, sentence) {
  const axes = await plot.axes.toImage();
  const { view } = plot;
  const canvas = element("canvas");
  const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  const font = `15px ${theme.font}`;
  context.font = font;
  const lines = wrap(context, sentence, view.width);
  const bottom = PAD + MARGINS.t + view.height + MARGINS.b;
  const scale = Math.max(devicePixelRatio, 2);
  canvas.width = scale * (MARGINS.l + view.width + PAD);
  canvas.height = scale * (bottom + LINE_HEIGHT * lines.length + PAD);
  context.fillStyle = theme.paper;
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.scale(scale, scale);
  context.drawImage(axes, 0, PAD);
  for (const layer of plot.renderAt(scale)) {
    context.drawImage(layer, MARGINS.l, PAD + MARGINS.t, view.width, view.height);
  }
  context.font = font;
  context.fillStyle = theme.ink;
  lines.forEach((line, i) => {
    context.fillText(line, MARGINS.l, bottom + LINE_HEIGHT * (i + 1));
  });
  element("a", { href: canvas.toDataURL("image/png"), download: "k-means.png" }).click();
}
