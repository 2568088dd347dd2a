/** The plots as they stand, each with its axes and its sentence, as a PNG download. */
/** @import { Plot } from "./plot.js" */
/** @import { Theme } from "../common/types.js" */

import { download, element } from "../common/dom.js";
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
 * @param {{ plot: Plot, sentence: string }[]} parts Side by side, and all of one size.
 * @param {Theme} theme
 */
export async function downloadPicture(parts, theme) {
  const axes = await Promise.all(parts.map(({ plot }) => plot.axes.toImage()));
  const { view } = parts[0].plot;
  const canvas = element("canvas");
  const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  const font = `15px ${theme.font}`;
  context.font = font;
  const texts = parts.map(({ sentence }) => wrap(context, sentence, view.width));
  const nLines = Math.max(...texts.map((lines) => lines.length));
  const [width, bottom] = [MARGINS.l + view.width + PAD, PAD + MARGINS.t + view.height + MARGINS.b];
  const scale = Math.max(devicePixelRatio, 2);
  canvas.width = scale * width * parts.length;
  canvas.height = scale * (bottom + LINE_HEIGHT * nLines + PAD);
  context.fillStyle = theme.paper;
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.scale(scale, scale);
  context.font = font;
  context.fillStyle = theme.ink;
  parts.forEach(({ plot }, part) => {
    context.drawImage(axes[part], 0, PAD);
    for (const layer of plot.renderAt(scale)) {
      context.drawImage(layer, MARGINS.l, PAD + MARGINS.t, view.width, view.height);
    }
    texts[part].forEach((line, i) => {
      context.fillText(line, MARGINS.l, bottom + LINE_HEIGHT * (i + 1));
    });
    context.translate(width, 0);
  });
  download("k-means.png", canvas.toDataURL("image/png"));
}
