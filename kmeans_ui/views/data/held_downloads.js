// Leaving a box commits its text, and the page reruns. A download that is pressed in the same
// gesture would get the file from before the change, or none. So it waits for the rerun.
const RERUN_BEGINS_WITHIN_MS = 500;
const LOOK_AGAIN_MS = 50;
const BUTTONS = "[data-testid=stDownloadButton] button";

let committedAt = -Infinity;

function noteCommit() {
  committedAt = performance.now();
}

function isBusy() {
  const idle = document.querySelector("[data-test-script-state=notRunning]");
  return !idle || performance.now() - committedAt < RERUN_BEGINS_WITHIN_MS;
}

/** @param {string | null} label */
function pressWhenIdle(label) {
  if (isBusy()) {
    setTimeout(() => pressWhenIdle(label), LOOK_AGAIN_MS);
    return;
  }
  const button = [...document.querySelectorAll(BUTTONS)].find((one) => one.textContent === label);
  if (button instanceof HTMLElement) button.click();
}

/** @param {MouseEvent} event */
function hold(event) {
  const button = event.target instanceof Element ? event.target.closest(BUTTONS) : null;
  if (!button || !isBusy()) return;
  event.stopPropagation();
  pressWhenIdle(button.textContent);
}

export default function watch() {
  // A listener that is there already is not added again, so they can stay for the tab's life.
  document.addEventListener("change", noteCommit, true);
  document.addEventListener("click", hold, true);
}
