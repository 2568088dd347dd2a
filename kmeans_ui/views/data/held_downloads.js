// Leaving a box or pressing a button makes the page rerun. A download that is pressed right after
// would get the file from before the change, or none. So it waits for the rerun.
const RERUN_BEGINS_WITHIN_MS = 500;
const LOOK_AGAIN_MS = 50;
const BUTTONS = "[data-testid=stDownloadButton] button";
// Opening a menu runs nothing.
const OTHER_BUTTONS = "button:not([data-testid=stPopoverButton])";

let committedAt = -Infinity;

function noteCommit() {
  committedAt = performance.now();
}

// One run may call for another, and between the two the page looks idle for a moment.
const runs = new MutationObserver(noteCommit);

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
  if (!(event.target instanceof Element)) return;
  const button = event.target.closest(BUTTONS);
  if (!button && event.target.closest(OTHER_BUTTONS)) noteCommit();
  if (!button || !isBusy()) return;
  event.stopPropagation();
  pressWhenIdle(button.textContent);
}

/**
 * A name has its box to wrap in, but is one line: Enter ends it.
 * @param {KeyboardEvent} event
 */
function endName(event) {
  const { target } = event;
  if (event.key !== "Enter" || event.isComposing) return;
  if (!(target instanceof HTMLTextAreaElement) || !target.closest(".st-key-cards")) return;
  event.preventDefault();
  target.blur();
}

export default function watch() {
  // A listener that is there already is not added again, so they can stay for the tab's life.
  document.addEventListener("change", noteCommit, true);
  document.addEventListener("keydown", endName, true);
  document.addEventListener("click", hold, true);
  runs.observe(document.body, { subtree: true, attributeFilter: ["data-test-script-state"] });
}
