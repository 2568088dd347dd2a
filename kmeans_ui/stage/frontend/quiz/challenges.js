/** Questions that are answered by dragging centroids, and with the stage's buttons. */
/** @import { Gesture, Press } from "../input/tools.js" */
/** @import { Question, Reply, Seen } from "./question.js" */
import { countOf, number } from "../common/format.js";
import { centroidAt, dragCentroid, dragView } from "../input/tools.js";

const ENOUGH_STARTS = 3;

class Challenge {
  hint = "Drag a centroid to move it, or the background to pan.";

  /**
   * @param {Press} press
   * @returns {Gesture}
   */
  begin(press) {
    const cluster = centroidAt(press);
    if (cluster < 0) return { drag: dragView(press) };
    return { carries: true, drag: dragCentroid(press, cluster) };
  }
}

/**
 * Drag a centroid to beat a WCSS. Only a drag counts, since Step would do it for the student.
 * @implements {Question}
 */
export class Beat extends Challenge {
  #best = Infinity;

  /**
   * @param {Seen} seen
   * @returns {Reply}
   */
  read({ player, sketch }) {
    const target = player.scene.quiz?.target ?? 0;
    const hasAll = sketch.centers.length === player.centers.length;
    if (hasAll) this.#best = Math.min(this.#best, sketch.draftWcss ?? Infinity);
    // The last drag is still there after a reload, as the place that the run carries on from.
    const dropped = player.position.resumed && !player.run?.isRepair ? player.run?.frames[1] : null;
    this.#best = Math.min(this.#best, dropped?.score ?? Infinity);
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
 * Get a stuck run to end below a WCSS. It is the end that counts, however the drag looked.
 * @implements {Question}
 */
export class Escape extends Challenge {
  /**
   * @param {Seen} seen
   * @returns {Reply}
   */
  read({ player: { run, scene, position }, sketch }) {
    const target = scene.quiz?.target ?? 0;
    const end = run?.frames.at(-1)?.score ?? Infinity;
    const [goal, wcss] = [number(target), number(end)];
    const ask = `Drag a centroid, so that the run ends below ${goal}.`;
    if (sketch.editedCenters) return { text: "Let go, to see where the run ends from there." };
    // A drag at step 0 makes a new start by hand. A lucky one from New start is no answer.
    const isAnswered = position.resumed || (scene.init === "by-hand" && end < target);
    if (!isAnswered) return { text: ask };
    if (end >= target) return { text: `From there the run ends at ${wcss}. Try again. ${ask}` };
    const how = run?.isRepair ? "Repaired," : "From there";
    return { verdict: "right", text: `Yes. ${how} the run ends at ${wcss}, below ${goal}.` };
  }
}

class StartCounter extends Challenge {
  /** @type {Map<string, boolean>} */
  #tried = new Map();

  /**
   * Counts the start on show once its end has been judged.
   * @param {Seen} seen
   */
  count({ player: { run }, diagnosis }) {
    const verdict = run?.isRepair ? null : diagnosis;
    if (run && verdict) this.#tried.set(run.frames[0].centers.join(), verdict.stuck);
    const [nTried, nStuck] = [this.#tried.size, [...this.#tried.values()].filter(Boolean).length];
    const tally = `Stuck so far: ${nStuck} of ${countOf(nTried, "start")}.`;
    const next = verdict ? "This start ends well: try another." : "Take it to the end.";
    return { nTried, nStuck, tally, next, isStuck: verdict?.stuck ?? false };
  }
}

/**
 * Find a start that gets stuck.
 * @implements {Question}
 */
export class Stuck extends StartCounter {
  /**
   * @param {Seen} seen
   * @returns {Reply}
   */
  read(seen) {
    const { isStuck, next, tally } = this.count(seen);
    if (isStuck) return { verdict: "right", text: `You found one. ${tally}` };
    return { text: `${next} ${tally}` };
  }
}

/**
 * Find out whether the start matters.
 * @implements {Question}
 */
export class Steady extends StartCounter {
  /**
   * @param {Seen} seen
   * @returns {Reply}
   */
  read(seen) {
    const { nTried, nStuck, next, tally } = this.count(seen);
    if (nStuck > 0) return { verdict: "right", text: `It does: a start can get stuck. ${tally}` };
    if (nTried < ENOUGH_STARTS) return { text: `${next} ${tally}` };
    return { verdict: "right", text: `It does not: all ${nTried} starts end equally well.` };
  }
}

/**
 * Part two true groups with the border between two centroids.
 * @implements {Question}
 */
export class Part extends Challenge {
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
    const now = `This border has ${share}% of the points on their own group's side.`;
    if (share === 100) return { verdict: "right", text: now };
    if (!this.#best) return { text: `${now} Drag a centroid.` };
    if (editedCenters) return { text: now };
    const answer = "the border is always straight, and no straight line parts these two";
    return { verdict: "right", text: `Nobody can: ${answer}. Your best is ${this.#best}%. ${now}` };
  }
}
