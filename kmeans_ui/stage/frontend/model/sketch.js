/** The points and centres as the person has edited them, ahead of Python's answer. */
/** @import { Outbox } from "../host/outbox.js" */
/** @import { Player } from "./player.js" */
/** @import { Edit } from "../host/messages.js" */
import { preview } from "./preview.js";

/** With more points than this, summing their distances in every frame would slow a drag. */
const MOST_SUMMED = 5000;

export class Sketch {
  /** @type {Float64Array} */
  points = new Float64Array();
  /** @type {Float64Array | null} */
  editedCenters = null;
  /**
   * The edit of the gesture under way. It is sent on release, as one step of the history.
   * @type {Edit | null}
   */
  #draft = null;
  /** In a replay or a downloaded page, where an edit would have nowhere to go. */
  locked = false;
  #player;
  #outbox;

  /**
   * @param {Player} player
   * @param {Outbox} outbox
   */
  constructor(player, outbox) {
    this.#player = player;
    this.#outbox = outbox;
    this.rebuild();
  }

  /** Only with two columns does a place on the plot stand for a whole point. */
  get editable() {
    return !this.locked && this.#player.scene.space.view === "exact";
  }

  get centers() {
    return this.editedCenters ?? this.#player.centers;
  }

  /** The WCSS with the centroids as they are being dragged, or null if it cannot be told here. */
  get draftWcss() {
    const { points, editedCenters: centers } = this;
    const { labels, scene } = this.#player;
    if (!centers?.length || !labels || scene.nPoints > Math.min(labels.length, MOST_SUMMED))
      return null;
    let total = 0;
    for (let i = 0; i < points.length; i += 2) {
      let least = Infinity;
      for (let j = 0; j < centers.length; j += 2) {
        least = Math.min(
          least,
          (points[i] - centers[j]) ** 2 + (points[i + 1] - centers[j + 1]) ** 2,
        );
      }
      // An erased point is NaN, and adds nothing.
      total += least || 0;
    }
    return total;
  }

  /** Starts again from what Python has confirmed. */
  rebuild() {
    this.points = this.#player.scene.points;
    this.editedCenters = null;
    for (const { edit } of this.#outbox.pending) this.#show(edit);
    if (this.#draft) this.#show(this.#draft);
  }

  /**
   * Adds to the stroke under way.
   * @param {Edit} part
   */
  extend(part) {
    const draft = this.#draft;
    if (draft?.kind === "add" && part.kind === "add") draft.points.push(...part.points);
    else if (draft?.kind === "erase" && part.kind === "erase") draft.spots.push(...part.spots);
    else this.#draft = part;
    this.#show(part);
  }

  /** @param {Edit | null} draft */
  replace(draft) {
    this.#draft = draft;
    this.rebuild();
  }

  /** @param {number[]} center */
  addCenter(center) {
    if (this.centers.length / 2 >= this.#player.scene.maxK) return;
    this.replace({ kind: "centers", centers: [...this.centers, ...center] });
  }

  /** @param {number} cluster */
  removeCenter(cluster) {
    this.replace({ kind: "centers", centers: [...this.centers].toSpliced(2 * cluster, 2) });
  }

  commit() {
    if (this.#draft) this.#outbox.add(this.#draft, this.#player.position);
    this.#draft = null;
  }

  /** @param {Edit} edit */
  #show(edit) {
    this.points = preview(this.points, edit);
    if (edit.kind === "centers") this.editedCenters = Float64Array.from(edit.centers);
  }
}
