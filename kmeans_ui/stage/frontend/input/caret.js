/** Drawing from the keyboard: while the plot has the focus, arrow keys steer the pointer. */
/** @import { Pointer } from "./pointer.js" */
/** @import { Viewport } from "../model/viewport.js" */

/** @type {Record<string, [right: number, down: number] | undefined>} */
const DIRECTIONS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const STRIDE = 8;
const LONG_STRIDE = 40;

/**
 * @param {HTMLElement} area
 * @param {Viewport} view
 * @param {Pointer} pointer
 * @param {() => void} onChange
 */
export function steerByKeys(area, view, pointer, onChange) {
  const middle = () => ({ x: view.width / 2, y: view.height / 2 });
  area.tabIndex = 0;
  // A click must not take the focus, or the arrow keys would stop stepping the run. It still
  // takes it from wherever it was.
  area.addEventListener("mousedown", (event) => {
    event.preventDefault();
    if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
  });
  area.addEventListener("focus", () => {
    pointer.steer(middle());
    onChange();
  });
  area.addEventListener("blur", () => {
    pointer.steer(null);
    onChange();
  });
  area.addEventListener("keydown", (event) => {
    const direction = DIRECTIONS[event.key];
    if (!direction && event.key !== "Enter") return;
    event.preventDefault();
    const { x, y } = pointer.spot ?? middle();
    const [right, down] = (direction ?? [0, 0]).map(
      (d) => d * (event.shiftKey ? LONG_STRIDE : STRIDE),
    );
    const spot = {
      x: Math.min(Math.max(x + right, 0), view.width),
      y: Math.min(Math.max(y + down, 0), view.height),
    };
    pointer.steer(spot);
    if (!direction) pointer.useTool(spot);
    onChange();
  });
}
