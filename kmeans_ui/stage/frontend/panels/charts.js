/** The two small charts beside the plot. They redraw on every step, so they are plain markup. */
/** @import { Frame } from "../host/messages.js" */
import { textOn } from "../common/color.js";
import { element, svg } from "../common/dom.js";
import { count } from "../common/format.js";

const WIDTH = 280;
const HEIGHT = 84;
const PAD = 6;
const MOST_DOTS = 60;

/**
 * A cluster's number on its colour.
 * @param {number} cluster
 * @param {string[]} colors
 */
export function badge(cluster, colors) {
  const node = element("span", { class: "km-badge" }, String(cluster + 1));
  node.style.background = colors[cluster];
  node.style.color = textOn(colors[cluster]);
  return node;
}

/**
 * The score up to step `index`, on axes that fit the whole run.
 * @param {Frame[]} frames
 * @param {number} index
 * @param {string} name
 * @param {boolean} fromZero False for a score to which zero means nothing.
 */
export function scoreChart(frames, index, name, fromZero = true) {
  const scores = frames.slice(1).map((frame) => frame.score ?? 0);
  const low = fromZero ? 0 : Math.min(...scores);
  const span = Math.max(...scores) - low || 1;
  const floor = HEIGHT - PAD;
  const reached = scores.slice(0, Math.max(index, 0)).map((score, i) => ({
    cx: PAD + ((WIDTH - 2 * PAD) * i) / Math.max(scores.length - 1, 1),
    cy: floor - ((floor - PAD) * (score - low)) / span,
    class: `km-dot-${frames[i + 1].phase}`,
  }));
  const line = reached.map(({ cx, cy }) => `${cx},${cy}`).join(" ");
  const now = reached.at(-1);
  const label = now
    ? `${name} from ${frames[1].scoreText} to ${frames[index].scoreText}`
    : `No ${name} yet`;
  return svg(
    "svg",
    { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, class: "km-wcss", role: "img", "aria-label": label },
    svg("path", { d: `M0 ${floor}H${WIDTH}`, class: "km-floor" }),
    ...(now
      ? [
          svg("polygon", { points: `${PAD},${floor} ${line} ${now.cx},${floor}` }),
          svg("polyline", { points: line }),
          ...(frames.length <= MOST_DOTS ? reached : []).map((dot) =>
            svg("circle", { ...dot, r: 2.6 }),
          ),
          svg("circle", { ...now, r: 4.5 }),
        ]
      : []),
  );
}

/** One bar for each cluster. The rows are kept from step to step, and with them the scroll. */
export class SizeBars {
  node = element("div", {
    class: "km-sizes",
    role: "list",
    "aria-label": "Cluster sizes",
    tabindex: 0,
  });
  /** @type {{ bar: HTMLElement, value: HTMLElement }[]} */
  #rows = [];

  /**
   * @param {number} k
   * @param {Int32Array | null} sizes
   * @param {string[]} colors
   */
  show(k, sizes, colors) {
    if (this.#rows.length !== k) this.#build(k, colors);
    const largest = Math.max(1, ...(sizes ?? []));
    this.#rows.forEach(({ bar, value }, cluster) => {
      bar.style.scale = `${(sizes?.[cluster] ?? 0) / largest} 1`;
      value.textContent = sizes ? count(sizes[cluster]) : "–";
    });
  }

  /**
   * @param {number} k
   * @param {string[]} colors
   */
  #build(k, colors) {
    this.#rows = colors.slice(0, k).map((color) => {
      const bar = element("span", { class: "km-bar" });
      bar.style.background = color;
      return { bar, value: element("span") };
    });
    this.node.classList.toggle("km-many", k > 6);
    this.node.replaceChildren(
      ...this.#rows.map(({ bar, value }, cluster) =>
        element("div", { role: "listitem" }, badge(cluster, colors), bar, value),
      ),
    );
  }
}
