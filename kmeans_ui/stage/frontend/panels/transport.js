/** The rows below the plot: buttons that move through the run, the timeline and the speed. */
/** @import { Commands } from "../input/commands.js" */
/** @import { Player } from "../model/player.js" */
/** @import { Stage } from "../stage.js" */
import { button, element, enable, relabel, setAttributes, setText } from "../common/dom.js";

const SPEEDS = [0.5, 1, 2, 4, 16];

/** @param {Player} player */
function nextAction(player) {
  if (player.pick) return `Step: pick centroid ${player.picked + 1}`;
  if (!player.run) return "Step";
  if (player.atEnd) return player.converges ? "Step: converged" : "Step: stopped";
  if (player.run.isRepair) return "Step: go on repairing";
  const hasAssigned = player.frame?.phase === "assign";
  if (player.scene.partner?.run.mixtures.length) {
    return hasAssigned ? "Step: refit" : "Step: share the points out";
  }
  const next = player.run.frames[player.index + 1];
  if (hasAssigned && next.prices && next.phase === "assign") return "Step: shift the borders";
  if (player.scene.photo) return hasAssigned ? "Step: move the colours" : "Step: assign pixels";
  return hasAssigned ? "Step: move centroids" : "Step: assign points";
}

/**
 * @param {Commands} commands
 * @param {Player} player
 */
export function createTransport(commands, player) {
  const minor = "km-minor";
  const reset = button(
    { label: "Reset", icon: "reset", key: "R", className: minor },
    commands.reset,
  );
  const back = button({ label: "Back", icon: "back", key: "←", className: minor }, commands.back);
  const step = button({ label: "Step", icon: "step", className: "km-step" }, commands.step);
  const run = button({ label: "", className: "km-run" }, commands.runOrPause);
  const end = button(
    { label: "To the end", icon: "end", key: "End", className: minor },
    commands.toEnd,
  );
  const again = button(
    {
      label: "New start",
      icon: "dice",
      key: "N",
      className: "km-needs-python km-changes-scene km-gives-away",
    },
    commands.newStart,
  );

  const timeline = element("input", {
    type: "range",
    class: "km-timeline",
    "aria-label": "Timeline",
  });
  timeline.addEventListener("input", () => commands.scrub(timeline.valueAsNumber));
  const counter = element("span", { class: "km-counter km-muted" });
  const speed = element(
    "select",
    { "aria-label": "Speed" },
    ...SPEEDS.map((value) => element("option", { value }, `${value}× speed`)),
  );
  speed.addEventListener("input", () => {
    player.speed = Number(speed.value);
  });

  const node = element(
    "div",
    { class: "km-transport" },
    element("div", { class: "km-buttons" }, reset, back, step, run, end, again),
    element("div", { class: "km-scrubber" }, timeline, counter, speed),
  );

  /** @param {Stage} stage */
  function show({ outbox }) {
    // An edit on its way will bring more steps.
    const more = player.canGoOn || outbox.pending.length > 0;
    relabel(step, { label: nextAction(player), icon: "step", key: "→" });
    const playing = player.playing;
    relabel(run, {
      label: playing ? "Pause" : "Run",
      icon: playing ? "pause" : "run",
      key: "Space",
    });
    enable(step, more);
    enable(end, more);
    enable(back, player.canGoBack);
    enable(reset, player.run !== null || more);
    enable(run, (player.run !== null && player.atEnd) || more);

    again.hidden = player.scene.partner !== null && player.scene.init === "by-hand";
    if (speed.value !== String(player.speed)) speed.value = String(player.speed);

    const picks = player.scene.picks.length;
    // How long the run goes on is part of an exercise's answer.
    const ofAll = player.reach === Infinity ? ` of ${player.last}` : "";
    const place = player.pick
      ? `pick ${player.picked + 1} of ${picks}`
      : `step ${player.index}${ofAll}`;
    const [min, max] = player.pick ? [-picks, 0] : [0, Math.min(player.last, player.reach)];
    setAttributes(timeline, { min, max, "aria-valuetext": place });
    if (timeline.valueAsNumber !== player.index) timeline.valueAsNumber = player.index;
    timeline.disabled = !player.run;
    setText(counter, player.run ? place : "");
  }
  return { node, show };
}
