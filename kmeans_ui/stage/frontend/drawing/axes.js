/** The Plotly plot behind the canvases: grid, ticks and axis titles. */
/** @import { Theme } from "../common/types.js" */
/** @import { Viewport } from "../model/viewport.js" */
import { mix } from "../common/color.js";
import { element } from "../common/dom.js";

/**
 * @typedef {object} Plotly
 * @property {(node: Element, data: object[], layout: object, config: object) => unknown} react
 * @property {(node: Element, options: object) => Promise<string>} toImage
 */

export const MARGINS = { l: 56, r: 1, t: 1, b: 40 };

/**
 * Plotly reads a subset of HTML in titles.
 * @param {string} text
 */
const asText = (text) => text.replace(/[&<>$]/g, (mark) => `&#${mark.charCodeAt(0)};`);

export class Axes {
  node = element("div", { class: "km-axes", "aria-hidden": "true" });
  /** @type {Plotly | undefined} */
  #plotly;
  #loading;
  #wanted = "";
  #drawn = "";

  /** @param {Promise<Plotly>} plotly */
  constructor(plotly) {
    this.#loading = plotly;
    plotly.then((loaded) => {
      this.#plotly = loaded;
      this.#draw();
    });
  }

  /**
   * @param {Viewport} view
   * @param {string[]} names
   * @param {Theme} theme
   */
  show(view, names, theme) {
    const grid = mix(theme.paper, theme.ink, 0.07);
    /**
     * @param {number[]} range
     * @param {string} name
     */
    const axis = (range, name) => ({
      range,
      visible: name !== "",
      title: { text: asText(name), standoff: 6 },
      gridcolor: grid,
      zeroline: false,
      automargin: false,
      nticks: 9,
    });
    this.#wanted = JSON.stringify({
      width: view.width + MARGINS.l + MARGINS.r,
      height: view.height + MARGINS.t + MARGINS.b,
      margin: { ...MARGINS, autoexpand: false },
      xaxis: axis(view.ranges.x, names[0]),
      yaxis: axis(view.ranges.y, names[1]),
      font: { family: theme.font, size: 12, color: mix(theme.paper, theme.ink, 0.72) },
      paper_bgcolor: "rgba(0,0,0,0)",
      plot_bgcolor: "rgba(0,0,0,0)",
    });
    this.#draw();
  }

  async toImage() {
    const image = new Image();
    const asItIs = { format: "svg", width: null, height: null };
    image.src = await (await this.#loading).toImage(this.node, asItIs);
    await image.decode();
    return image;
  }

  #draw() {
    if (!this.#plotly || this.#wanted === this.#drawn || !this.node.isConnected) return;
    this.#drawn = this.#wanted;
    this.#plotly.react(this.node, [], JSON.parse(this.#wanted), { staticPlot: true });
  }
}
