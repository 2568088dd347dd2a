/** The line above a plot: a hint, and how many points there are. */
/** @import { Scene } from "../host/messages.js" */
import { element, setText } from "../common/dom.js";
import { count, countOf } from "../common/format.js";

export function createCaption() {
  const hint = element("span");
  const tally = element("span", { "data-testid": "stage-tally" });
  const node = element("div", { class: "km-caption km-muted" }, hint, tally);

  /**
   * @param {Scene} scene
   * @param {string} advice Gives way to a note on the view.
   */
  function show({ points, nPoints, space }, advice) {
    const [drawn, total] = [points.length / 2, countOf(nPoints, "point")];
    const sampled = `Drawing a fixed sample of ${count(drawn)}; k-means uses all ${total}`;
    setText(tally, drawn < nPoints ? sampled : total);
    setText(hint, space.note || advice);
  }
  return { node, show };
}
