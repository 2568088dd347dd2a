/** What a press, drag and release means under each tool. */
/** @import { Sketch } from "../model/sketch.js" */
/** @import { Spot, ToolName } from "../common/types.js" */
/** @import { Viewport } from "../model/viewport.js" */
import { centroidRadius } from "../drawing/marks.js";

/**
 * @typedef {object} Gesture
 * @property {(spot: Spot) => void} [drag] The pointer has clearly moved.
 * @property {() => void} [hold] Called again and again while the pointer is down.
 * @property {() => void} [click] Released without having moved.
 * @property {boolean} [carries] From the keyboard, it goes on until Enter is pressed again.
 *
 * @typedef {{ sketch: Sketch, view: Viewport, spot: Spot, reach: number }} Press
 * @typedef {{ label: string, hint: string, brush?: number, begin: (press: Press) => Gesture }} Tool
 */

const SPRAY_RADIUS = 34;
const ERASER_RADIUS = 20;

/** @type {Record<ToolName, Tool>} */
export const TOOLS = {
  add: {
    label: "Add",
    hint: "Click to add a point. Drag a point or a centroid to move it.",
    begin: (press) => ({
      drag: dragWhateverIsThere(press),
      click: () => press.sketch.extend({ kind: "add", points: press.view.place(press.spot) }),
    }),
  },
  spray: {
    label: "Spray",
    hint: "Hold and drag to spray points.",
    brush: SPRAY_RADIUS,
    begin: spray,
  },
  erase: {
    label: "Erase",
    hint: "Drag to erase points. Click a centroid to remove it.",
    brush: ERASER_RADIUS,
    begin: erase,
  },
  move: {
    label: "Move",
    hint: "Drag a point, a centroid or the view. Scroll or pinch to zoom.",
    begin: (press) => ({ drag: dragWhateverIsThere(press) }),
  },
  centroid: {
    label: "Centroid",
    hint: "Click to place a centroid, drag one to move it, or click one to remove it.",
    begin(press) {
      const { sketch, view, spot } = press;
      const cluster = centroidAt(press);
      if (cluster >= 0) {
        return { drag: dragCentroid(press, cluster), click: () => sketch.removeCenter(cluster) };
      }
      return { drag: dragView(press), click: () => sketch.addCenter(view.place(spot)) };
    },
  },
};

/** @param {Press} press */
export function centroidAt({ sketch, view, spot, reach }) {
  return view.nearest(sketch.centers, spot, Math.max(centroidRadius(sketch.centers) + 2, reach));
}

/** @param {Press} press */
function dragWhateverIsThere(press) {
  const { sketch, view, spot, reach } = press;
  const cluster = centroidAt(press);
  if (cluster >= 0) return dragCentroid(press, cluster);
  const point = view.nearest(sketch.points, spot, reach);
  if (point < 0) return dragView(press);
  const origin = [...sketch.points.subarray(2 * point, 2 * point + 2)];
  return (/** @type {Spot} */ to) =>
    sketch.replace({ kind: "move", origin, target: view.place(to) });
}

/**
 * @param {Press} press
 * @param {number} cluster
 */
export function dragCentroid({ sketch, view }, cluster) {
  const centers = [...sketch.centers];
  return (/** @type {Spot} */ to) =>
    sketch.replace({
      kind: "centers",
      centers: centers.toSpliced(2 * cluster, 2, ...view.place(to)),
    });
}

/** @param {Press} press */
export function dragView({ view, spot }) {
  let last = spot;
  return (/** @type {Spot} */ to) => {
    view.pan(to.x - last.x, to.y - last.y);
    last = to;
  };
}

/**
 * Spots from just after `from` up to `to`, so that a fast stroke leaves no gaps.
 * @param {Spot} from
 * @param {Spot} to
 * @param {number} spacing
 */
function along(from, to, spacing) {
  const count = Math.floor(Math.hypot(to.x - from.x, to.y - from.y) / spacing);
  return Array.from({ length: count }, (_, i) => ({
    x: from.x + ((to.x - from.x) * (i + 1)) / count,
    y: from.y + ((to.y - from.y) * (i + 1)) / count,
  }));
}

/**
 * @param {Press} press
 * @returns {Gesture}
 */
function spray({ sketch, view, spot }) {
  let nozzle = spot;
  /** @param {Spot[]} spots */
  const puff = (spots) => {
    const points = spots.flatMap(({ x, y }) => {
      // A bell-shaped spray (Box and Muller), cut off so that no point lands far outside the brush.
      const angle = 2 * Math.PI * Math.random();
      const radius = (SPRAY_RADIUS / 2.2) * Math.sqrt(-2 * Math.log(1 - 0.98 * Math.random()));
      return view.place({ x: x + radius * Math.cos(angle), y: y + radius * Math.sin(angle) });
    });
    if (points.length > 0) sketch.extend({ kind: "add", points });
  };
  puff(Array(4).fill(spot));
  return {
    hold: () => puff([nozzle, nozzle]),
    drag(to) {
      const spots = along(nozzle, to, 5);
      puff(spots);
      nozzle = spots.at(-1) ?? nozzle;
    },
  };
}

/**
 * @param {Press} press
 * @returns {Gesture}
 */
function erase(press) {
  const { sketch, view, spot } = press;
  const radii = [ERASER_RADIUS / view.scaleX, ERASER_RADIUS / view.scaleY];
  /** @param {Spot[]} spots */
  const rub = (spots) =>
    sketch.extend({ kind: "erase", radii, spots: spots.flatMap((at) => view.place(at)) });
  const cluster = centroidAt(press);
  if (cluster < 0) rub([spot]);
  let last = spot;
  return {
    click: () => cluster >= 0 && sketch.removeCenter(cluster),
    drag(to) {
      const spots = along(last, to, ERASER_RADIUS / 4);
      if (spots.length === 0) return;
      rub(last === spot ? [spot, ...spots] : spots);
      last = to;
    },
  };
}
