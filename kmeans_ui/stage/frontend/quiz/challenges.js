/** Questions that are answered with the stage's usual tools and buttons. */
/** @import { Question, Reply, Seen } from "./question.js" */
import { countOf, number } from "../common/format.js";

/**
 * Drag a centroid to beat a WCSS. Only a drag counts, since Step would do it for the student.
 * @implements {Question}
 */
export class Beat {
  #best = Infinity;

  /**
   * @param {Seen} seen
   * @returns {Reply}
   */
  read({ player, sketch }) {
    const target = player.scene.quiz?.target ?? 0;
    const hasAll = sketch.centers.length === player.centers.length;
    if (hasAll) this.#best = Math.min(this.#best, sketch.draftWcss ?? Infinity);
    const [goal, best] = [number(target), number(this.#best)];
    if (this.#best < target) {
      return { verdict: "right", text: `You beat ${goal}: your best is ${best}.` };
    }
    if (player.run?.isRepair) {
      return { text: `Repair does it for you. To beat ${goal} by hand, set it up again.` };
    }
    const soFar = this.#best < Infinity ? `Your best so far is ${best}.` : "Drag a centroid.";
    const first = player.labels ? soFar : "Step first, so that the points have clusters.";
    return { text: `The WCSS to beat is ${goal}. ${first}` };
  }
}

/**
 * Find a start that gets stuck.
 * @implements {Question}
 */
export class Stuck {
  /** @type {Map<string, boolean>} */
  #tried = new Map();

  /**
   * @param {Seen} seen
   * @returns {Reply}
   */
  read({ player: { run }, diagnosis }) {
    const verdict = run?.isRepair ? null : diagnosis;
    if (run && verdict) this.#tried.set(run.frames[0].centers.join(), verdict.stuck);
    const nStuck = [...this.#tried.values()].filter(Boolean).length;
    const tally = `Stuck so far: ${nStuck} of ${countOf(this.#tried.size, "start")}.`;
    if (verdict?.stuck) return { verdict: "right", text: `You found one. ${tally}` };
    return { text: `${verdict ? "This start ends well." : "Take it to the end."} ${tally}` };
  }
}

/**
 * Part two true groups with the border between two centroids.
 * @implements {Question}
 */
export class Part {
  #best = 0;

  /**
   * @param {Seen} seen
   * @returns {Reply}
   */
  read({ player, sketch: { points, centers, editedCenters } }) {
    const groups = player.scene.truth?.labels ?? new Int16Array();
    const [ax, ay, bx, by] = centers;
    const alike = groups.filter((group, i) => {
      const [x, y] = [points[2 * i], points[2 * i + 1]];
      return group === Number(Math.hypot(x - bx, y - by) < Math.hypot(x - ax, y - ay));
    }).length;
    // Either centroid may take either group.
    const share = Math.floor((100 * Math.max(alike, groups.length - alike)) / groups.length);
    if (editedCenters) this.#best = Math.max(this.#best, share);
    const now = `This border has ${share}% of the points on the right side.`;
    if (share === 100) return { verdict: "right", text: now };
    if (!this.#best) return { text: `${now} Drag a centroid.` };
    return { text: `${now} Your best is ${this.#best}%, and no straight border gets them all.` };
  }
}
