/** What lies under the pointer, and how far it is from each centroid. */
/** @import { Player } from "./player.js" */
/** @import { Sketch } from "./sketch.js" */
import { sharesOf } from "./shares.js";

/**
 * @typedef {object} Hovered
 * @property {"point" | "centroid"} kind
 * @property {number} index
 * @property {number[]} coordinates In the space that is clustered.
 * @property {number[]} distances
 * @property {number[] | null} shares Under a mixture.
 * @property {number} nearest Under a mixture, the cluster with the largest share.
 */

/**
 * @param {{ kind: Hovered["kind"], index: number } | null} target
 * @param {Sketch} sketch
 * @param {Player} player
 * @returns {Hovered | null}
 */
export function measure(target, sketch, player) {
  const { space } = player.scene;
  const exact = space.view === "exact";
  const points = exact ? sketch.points : space.points;
  const centers = exact ? sketch.centers : player.frame?.fullCenters;
  const cloud = target?.kind === "point" ? points : centers;
  if (!target || !cloud) return null;
  const d = space.names.length;
  const coordinates = [...cloud.subarray(d * target.index, d * (target.index + 1))];
  const k = centers && target.kind === "point" ? sketch.centers.length / 2 : 0;
  const squares = Array.from({ length: k }, (_, j) =>
    coordinates.reduce((sum, value, i) => sum + (value - (centers?.[d * j + i] ?? 0)) ** 2, 0),
  );
  const shares = k && player.sharedBy ? [...sharesOf(player.sharedBy, cloud, target.index)] : null;
  const nearest = shares
    ? shares.indexOf(Math.max(...shares))
    : squares.indexOf(Math.min(...squares));
  return { ...target, coordinates, distances: squares.map(Math.sqrt), shares, nearest };
}
