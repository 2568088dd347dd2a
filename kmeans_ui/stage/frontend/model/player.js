/** Where the stage is in a run. It replays what Python recorded and computes no k-means. */
/** @import { Frame, Position, Scene } from "../host/messages.js" */
import { Glide } from "./glide.js";

const NOTHING = new Float64Array();
const STEP_MS = 750;
const GLIDE_MS = 480;

export class Player {
  /** From 0 on, a frame of the run. Below 0, one of the picks that lead to the start. */
  index = 0;
  playing = false;
  speed = 1;
  /** Off for people who have asked for less motion. */
  glides = true;
  /** The last step that may be shown, while an exercise holds back its working. */
  reach = Infinity;
  #resumed = false;
  #lastMove = 0;
  #glide = new Glide();
  /** @type {Int16Array | null} */
  #labels = null;
  /** @type {Float64Array | null} */
  #weights = null;

  /** @param {Scene} scene */
  constructor(scene) {
    this.scene = scene;
    this.open(scene);
  }

  /** @param {Scene} scene */
  open(scene) {
    this.scene = scene;
    this.reach = Infinity;
    this.#resumed = scene.resumed !== null;
    this.#openAt(scene.step, scene.picked);
    this.playing = (this.playing || scene.autoplay) && !this.atEnd;
    if (scene.autoplay) this.#lastMove = performance.now();
  }

  /** @param {Position} position One that this scene had. */
  returnTo({ step, resumed, picked }) {
    this.playing = false;
    this.#resumed = resumed && this.scene.resumed !== null;
    this.#openAt(step, picked ?? null);
  }

  /**
   * @param {number} step
   * @param {number | null} picked
   */
  #openAt(step, picked) {
    const picksLeft = this.scene.picks.length - (picked ?? this.scene.picks.length);
    this.#jump(picksLeft > 0 ? -picksLeft : Math.min(step, this.last));
  }

  get run() {
    return this.#resumed ? this.scene.resumed : this.scene.fresh;
  }

  get last() {
    return this.run ? this.run.frames.length - 1 : 0;
  }

  get atEnd() {
    return this.index === this.last;
  }

  get canGoOn() {
    return this.index < Math.min(this.last, this.reach);
  }

  /** Whether the run ends by itself, and any run beside it does too. */
  get converges() {
    return (this.run?.converged ?? false) && (this.scene.partner?.run.converged ?? true);
  }

  get atStart() {
    return this.index === 0 && !this.#resumed;
  }

  get canGoBack() {
    return this.index > 0 || (this.index < 0 && this.picked > 0);
  }

  get canWatchPicks() {
    return this.atStart && this.scene.picks.length > 0;
  }

  /** @returns {Frame | null} */
  get frame() {
    return this.run?.frames[Math.max(this.index, 0)] ?? null;
  }

  /** How many centroids have been picked, while the picks are being watched. */
  get picked() {
    return this.scene.picks.length + this.index;
  }

  get pick() {
    return this.index < 0 ? this.scene.picks[this.picked] : null;
  }

  get centers() {
    if (this.pick) return this.scene.start.subarray(0, 2 * this.picked);
    return this.frame?.centers ?? this.scene.start;
  }

  /** In a run of EM, the mixture that gave the points their shares. A refit leaves those alone. */
  get sharedBy() {
    return this.index > 0 ? this.#mixtureAt(this.index - 1) : null;
  }

  /** @param {number} index */
  #mixtureAt(index) {
    const mixtures = this.run?.mixtures ?? [];
    return mixtures.at(Math.min(Math.floor(index / 2), mixtures.length - 1)) ?? null;
  }

  /** @returns {Position} */
  get position() {
    const { revision } = this.scene;
    if (this.pick) return { revision, step: 0, resumed: false, picked: this.picked };
    return { revision, step: this.index, resumed: this.#resumed };
  }

  /** Each drawn point's cluster, or null before the first assignment. */
  get labels() {
    if (!this.#labels && this.run && this.index > 0) {
      const labels = this.run.firstLabels.slice();
      for (const { switched, switchedTo } of this.run.frames.slice(0, this.index + 1)) {
        for (let i = 0; i < switched.length; i++) labels[switched[i]] = switchedTo[i];
      }
      this.#labels = labels;
    }
    return this.#labels;
  }

  /** Each point's weight in the coming pick, or null outside the picks. */
  get weights() {
    if (!this.#weights && this.pick) {
      const all = new Float64Array(this.scene.points.length / 2);
      for (const { changed, weights } of this.scene.picks.slice(0, this.picked + 1)) {
        for (let i = 0; i < changed.length; i++) all[changed[i]] = weights[i];
      }
      this.#weights = all;
    }
    return this.#weights;
  }

  /**
   * @param {number} index
   * @param {number} now
   */
  goTo(index, now) {
    const target = Math.min(Math.max(index, -this.scene.picks.length), this.last, this.reach);
    if (target === this.index) return;
    const from = this.drawnAt(now);
    this.#jump(target);
    this.#lastMove = now;
    if (this.glides) this.#glide.start(from, this.#shapes, now, GLIDE_MS / Math.max(this.speed, 1));
  }

  /**
   * Goes to the step that another player is at, in the way that it went there.
   * @param {Player} leader
   */
  follow(leader) {
    if (leader.index === this.index) return;
    this.speed = leader.speed;
    this.glides = leader.glides && (leader.index > 0 || leader.gliding);
    this.goTo(leader.index, leader.#lastMove);
  }

  reset() {
    this.playing = false;
    this.#resumed = false;
    this.#jump(0);
  }

  /** @param {number} now */
  play(now) {
    if (this.atEnd) this.reset();
    this.playing = this.run !== null;
    // The first step is due at once.
    this.#lastMove = now - STEP_MS / this.speed;
  }

  /**
   * Takes the next step if one is due.
   * @param {number} now
   */
  tick(now) {
    // A repair's steps are few, and each has more to read.
    const interval = ((this.run?.isRepair ? 2 : 1) * STEP_MS) / this.speed;
    if (this.playing && now - this.#lastMove >= interval) this.goTo(this.index + 1, now);
    this.playing &&= this.canGoOn;
  }

  get gliding() {
    return this.#glide.active;
  }

  /**
   * The centres and ellipses as drawn, which lag behind the step's own during a glide.
   * @param {number} now
   */
  drawnAt(now) {
    return this.#glide.towards(this.#shapes, now);
  }

  get #shapes() {
    return {
      centers: this.centers,
      fullCenters: this.frame?.fullCenters ?? NOTHING,
      outlines: this.#mixtureAt(this.index)?.outlines ?? NOTHING,
      prices: this.frame?.prices ?? NOTHING,
    };
  }

  /** @param {number} index */
  #jump(index) {
    this.index = index;
    this.#glide.stop();
    this.#labels = null;
    this.#weights = null;
  }
}
