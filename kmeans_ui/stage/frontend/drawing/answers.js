/** A student's answer to a lesson's question, on the plot. */
/** @import { Mark } from "./marks.js" */
import { alertColor } from "../common/color.js";
import { centroidRadius } from "./marks.js";
import { circle, path, stroke } from "./pen.js";
import { dotRadius } from "./points.js";

/** @type {Mark} */
export function answers(context, picture) {
  const { answer, view, points, centers, scene, theme } = picture;
  if (!answer) return;
  const { picked = [], wrong = [], missed = [], guesses = new Float64Array() } = answer;
  for (const point of [...picked, ...wrong, ...missed]) {
    circle(context, view.spotOf(points, point), dotRadius(picture) + 7);
    context.setLineDash(missed.includes(point) ? [4, 7] : []);
    stroke(context, wrong.includes(point) ? alertColor(theme) : theme.accent, 3);
  }
  context.setLineDash([]);
  const radius = centroidRadius(centers);
  Object.assign(context, { textAlign: "center", textBaseline: "middle" });
  context.font = `700 ${radius * 1.1}px ${theme.font}`;
  for (let cluster = 0; cluster < guesses.length / 2; cluster++) {
    const spot = view.spotOf(guesses, cluster);
    context.setLineDash([2, 5]);
    path(context, [view.spotOf(centers, cluster), spot]);
    stroke(context, theme.ink, 1.5, 0.7);
    context.setLineDash([]);
    circle(context, spot, radius + 2);
    context.fillStyle = theme.paper;
    context.fill();
    stroke(context, scene.colors[cluster], 3);
    context.fillStyle = theme.ink;
    context.fillText(`${cluster + 1}?`, spot.x, spot.y + 0.5);
  }
}
