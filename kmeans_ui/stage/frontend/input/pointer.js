/** Turns mouse, pen and touch events into tool gestures, hovering and zoom. */
/** @import { Sketch } from "../model/sketch.js" */
/** @import { Gesture, Press } from "./tools.js" */
/** @import { Spot, ToolName } from "../common/types.js" */
/** @import { Viewport } from "../model/viewport.js" */
import { centroidAt, dragView, TOOLS } from "./tools.js";

const HOLD_MS = 45;
const CURSOR_RADIUS = 9;
/** A finger wobbles more than a mouse, and aims less well. In pixels. */
const PRECISION = { fine: { slop: 6, reach: 8 }, touch: { slop: 11, reach: 18 } };

/**
 * @param {Spot} a
 * @param {Spot} b
 */
const gap = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);

export class Pointer {
  /** @type {ToolName} */
  tool = "add";
  /**
   * What a press does where the points cannot be edited, if more than to pan.
   * @type {{ begin?: (press: Press) => Gesture } | null}
   */
  standIn = null;
  /** @type {Spot | null} */
  spot = null;
  /** False from a click to the next move, so that no card covers a point just added. */
  #resting = false;
  /** A finger cannot hover, so a tap that has nothing else to do opens the card of what it hits. */
  #tapReads = false;
  /** Whether the keyboard has the pointer, which then needs drawing. */
  steered = false;
  #precision = PRECISION.fine;
  /** @type {Map<number, Spot>} */
  #down = new Map();
  /** @type {{ gesture: Gesture, from: Spot, moved: boolean, timer: number } | null} */
  #active = null;
  #area;
  #view;
  #sketch;
  #onChange;

  /**
   * @param {HTMLElement} area
   * @param {Viewport} view
   * @param {Sketch} sketch
   * @param {() => void} onChange
   */
  constructor(area, view, sketch, onChange) {
    this.#area = area;
    this.#view = view;
    this.#sketch = sketch;
    this.#onChange = onChange;
    /** @type {[string, (event: any) => void][]} */
    const handlers = [
      ["pointerdown", this.#press],
      ["pointermove", this.#move],
      ["pointerup", this.#release],
      ["pointercancel", this.#release],
      ["pointerleave", this.#leave],
      ["wheel", this.#wheel],
      ["touchstart", this.#claimTouch],
    ];
    for (const [type, handle] of handlers) {
      const listener = (/** @type {Event} */ event) => {
        handle.call(this, event);
        onChange();
      };
      area.addEventListener(type, listener, { passive: false });
    }
  }

  get busy() {
    return this.#active !== null;
  }

  get #brushRadius() {
    return (this.#sketch.editable && TOOLS[this.tool].brush) || 0;
  }

  /** The circle to draw round the pointer: the tool's reach, or the keyboard's cursor. */
  get brush() {
    const radius = this.#brushRadius || (this.steered ? CURSOR_RADIUS : 0);
    return radius && this.spot ? { spot: this.spot, radius } : null;
  }

  /**
   * What lies under a resting pointer.
   * @returns {{ kind: "point" | "centroid", index: number } | null}
   */
  get target() {
    if (!this.spot || !this.#resting || this.#down.size > 0 || this.#brushRadius) return null;
    const centroid = centroidAt(this.#at(this.spot));
    if (centroid >= 0) return { kind: "centroid", index: centroid };
    const index = this.#view.nearest(this.#sketch.points, this.spot, this.#precision.reach);
    return index < 0 ? null : { kind: "point", index };
  }

  get cursor() {
    if (this.#active?.moved && !this.#brushRadius) return "grabbing";
    if (this.standIn?.begin) return "pointer";
    if (this.tool === "move" || !this.#sketch.editable) return "grab";
    return this.spot && !this.#brushRadius && centroidAt(this.#at(this.spot)) >= 0
      ? "grab"
      : "crosshair";
  }

  /** @param {Spot} spot */
  #at(spot) {
    return { sketch: this.#sketch, view: this.#view, spot, reach: this.#precision.reach };
  }

  /** @param {MouseEvent} event */
  #locate({ clientX, clientY }) {
    const { left, top } = this.#area.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  }

  /** @param {PointerEvent} event */
  #press(event) {
    if (event.button !== 0) return;
    const spot = this.#locate(event);
    this.spot = spot;
    const isTouch = event.pointerType === "touch";
    this.#precision = isTouch ? PRECISION.touch : PRECISION.fine;
    const tapsCentroid = isTouch && this.tool === "add" && centroidAt(this.#at(spot)) >= 0;
    const tool = tapsCentroid ? "move" : this.tool;
    this.#resting = tool === "move" || !this.#sketch.editable;
    this.#tapReads = isTouch && this.#resting && !this.standIn?.begin;
    this.#area.setPointerCapture(event.pointerId);
    this.#down.set(event.pointerId, spot);
    if (this.#down.size > 1) {
      // A second finger turns the gesture into a pinch, and takes back what the first began.
      this.#finish(false);
      return;
    }
    this.#begin(spot, tool);
  }

  /**
   * A swipe up or down scrolls the page, unless it pinches, moves a centroid or has a tool for it.
   * The browser sends this after the press.
   * @param {TouchEvent} event
   */
  #claimTouch(event) {
    if (!this.spot || !event.cancelable) return;
    const { editable } = this.#sketch;
    const hasTool = editable && (this.#brushRadius > 0 || this.tool === "move");
    const holdsCentroid = editable
      ? centroidAt(this.#at(this.spot)) >= 0
      : this.#active?.gesture.carries;
    if (event.touches.length > 1 || hasTool || holdsCentroid) event.preventDefault();
  }

  /**
   * Moves the pointer for the keyboard, or with null lets go of it.
   * @param {Spot | null} spot
   */
  steer(spot) {
    this.steered = spot !== null;
    this.#resting = true;
    if (!spot && this.#down.size > 0) return;
    this.spot = spot;
    if (!spot) this.#finish(false);
    if (!spot || !this.#active) return;
    this.#active.moved = true;
    this.#active.gesture.drag?.(spot);
  }

  /**
   * A click for the keyboard. Under Move it picks up, and the next one puts down.
   * @param {Spot} spot
   */
  useTool(spot) {
    const carrying = this.#active !== null;
    if (!carrying) this.#begin(spot);
    const picksUp = this.#sketch.editable ? this.tool === "move" : this.#active?.gesture.carries;
    if (carrying || !picksUp) this.#finish(true);
  }

  /** @param {Spot} spot */
  #begin(spot, tool = this.tool) {
    const press = this.#at(spot);
    const gesture = this.#sketch.editable
      ? TOOLS[tool].begin(press)
      : (this.standIn?.begin?.(press) ?? { drag: dragView(press) });
    const timer = setInterval(() => {
      gesture.hold?.();
      this.#onChange();
    }, HOLD_MS);
    this.#active = { gesture, from: spot, moved: false, timer };
  }

  /** @param {PointerEvent} event */
  #move(event) {
    this.#resting = true;
    const spot = this.#locate(event);
    const last = this.#down.get(event.pointerId);
    this.spot = spot;
    if (!last) return;
    this.#down.set(event.pointerId, spot);
    const other = [...this.#down].find(([id]) => id !== event.pointerId)?.[1];
    if (other) {
      this.#view.pan((spot.x - last.x) / 2, (spot.y - last.y) / 2);
      const between = { x: (spot.x + other.x) / 2, y: (spot.y + other.y) / 2 };
      this.#view.zoom(Math.max(gap(spot, other), 1) / Math.max(gap(last, other), 1), between);
    } else if (this.#active) {
      this.#active.moved ||= gap(spot, this.#active.from) > this.#precision.slop;
      if (this.#active.moved) this.#active.gesture.drag?.(spot);
    }
  }

  /** @param {PointerEvent} event */
  #release(event) {
    if (this.#down.delete(event.pointerId)) this.#finish(event.type === "pointerup");
  }

  /** @param {PointerEvent} event */
  #leave(event) {
    if (event.pointerType !== "touch" || !this.#tapReads) this.spot = null;
  }

  /** @param {WheelEvent} event */
  #wheel(event) {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
    this.#view.zoom(Math.exp(-pixels * (event.ctrlKey ? 0.008 : 0.0015)), this.#locate(event));
  }

  /** @param {boolean} keep */
  #finish(keep) {
    if (!this.#active) return;
    const { gesture, moved, timer } = this.#active;
    this.#active = null;
    clearInterval(timer);
    if (!keep) this.#sketch.replace(null);
    else if (!moved) gesture.click?.();
    this.#sketch.commit();
  }
}
