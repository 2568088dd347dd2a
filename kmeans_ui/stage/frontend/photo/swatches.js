/** The palette: each colour with its number, its hex code and its share of the pixels. */
import { textOn } from "../common/color.js";
import { element, setAttributes, setText } from "../common/dom.js";
import { percent } from "../common/format.js";

const MOST_LARGE = 16;

export class Swatches {
  node = element("div", { class: "km-swatches", role: "list", "aria-label": "Palette" });
  /** The colour that is pointed at or has the focus, or -1. */
  hovered = -1;
  /** @type {{ node: HTMLElement, code: HTMLElement, share: HTMLElement }[]} */
  #swatches = [];
  #onChange;

  /** @param {() => void} onChange */
  constructor(onChange) {
    this.#onChange = onChange;
  }

  /**
   * @param {string[]} palette
   * @param {Int32Array | null} sizes
   * @param {number} lit
   */
  show(palette, sizes, lit) {
    if (this.#swatches.length !== palette.length) this.#build(palette.length);
    const total = sizes?.reduce((sum, size) => sum + size) ?? 0;
    this.#swatches.forEach(({ node, code, share }, cluster) => {
      const color = palette[cluster];
      setAttributes(node, {
        style: `background: ${color}; color: ${textOn(color)}`,
        "aria-current": cluster === lit,
      });
      setText(code, color);
      setText(share, sizes ? percent(sizes[cluster] / total) : "–");
    });
  }

  /** @param {number} k */
  #build(k) {
    this.hovered = -1;
    this.node.classList.toggle("km-many", k > MOST_LARGE);
    this.#swatches = Array.from({ length: k }, (_, cluster) => {
      const [code, share] = [element("span"), element("span")];
      const number = element("strong", {}, String(cluster + 1));
      const node = element("div", { role: "listitem", tabindex: 0 }, number, code, share);
      /** @param {number} hovered */
      const point = (hovered) => () => {
        this.hovered = hovered;
        this.#onChange();
      };
      for (const type of ["pointerenter", "focus"]) node.addEventListener(type, point(cluster));
      for (const type of ["pointerleave", "blur"]) node.addEventListener(type, point(-1));
      return { node, code, share };
    });
    this.node.replaceChildren(...this.#swatches.map(({ node }) => node));
  }
}
