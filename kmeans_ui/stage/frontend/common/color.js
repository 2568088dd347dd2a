/** @typedef {[red: number, green: number, blue: number]} Rgb */

/**
 * @param {string} hex As #rrggbb.
 * @returns {Rgb}
 */
export function toRgb(hex) {
  const value = Number.parseInt(hex.slice(1, 7), 16);
  return [value >> 16, (value >> 8) & 255, value & 255];
}

/** @param {Iterable<number>} rgb */
export const toHex = (rgb) =>
  `#${[...rgb].map((value) => Math.round(value).toString(16).padStart(2, "0")).join("")}`;

/**
 * @param {string} from
 * @param {string} to
 * @param {number} share
 */
export function mix(from, to, share) {
  const target = toRgb(to);
  return toHex(toRgb(from).map((value, i) => value + (target[i] - value) * share));
}

/** A luminance. By the formula black wins from 0.18, but on the blue it looks like gaps in dots. */
const WHITE_TEXT_UP_TO = 0.21;

/**
 * Relative luminance, as the accessibility guidelines (WCAG) define it.
 * @param {string} hex
 */
function luminance(hex) {
  const [red, green, blue] = toRgb(hex).map((value) => ((value / 255 + 0.055) / 1.055) ** 2.4);
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

/**
 * Black or white, whichever reads better on the fill.
 * @param {string} fill
 */
export const textOn = (fill) => (luminance(fill) > WHITE_TEXT_UP_TO ? "#000000" : "#ffffff");

/** @param {import("./types.js").Theme} theme */
export const alertColor = ({ dark }) => (dark ? "#ff8396" : "#c4183a");

/**
 * @param {HTMLElement} root
 * @returns {import("./types.js").Theme}
 */
export function readTheme(root) {
  const style = getComputedStyle(root);
  const context = /** @type {CanvasRenderingContext2D} */ (
    document.createElement("canvas").getContext("2d")
  );
  // A canvas hands back any opaque CSS colour as #rrggbb.
  const [ink, paper, accent] = ["ink", "paper", "accent"].map((name) => {
    context.fillStyle = style.getPropertyValue(`--km-${name}`);
    return String(context.fillStyle);
  });
  return { ink, paper, accent, font: style.fontFamily, dark: luminance(paper) < WHITE_TEXT_UP_TO };
}
