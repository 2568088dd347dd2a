/** The keyboard's shortcuts. */
/** @import { Commands } from "./commands.js" */
/** @import { ToolName } from "../common/types.js" */
import { TOOLS } from "./tools.js";

/**
 * The handler of key presses.
 * @param {Commands} commands
 */
function shortcuts(commands) {
  /** @type {Record<string, (() => void) | undefined>} */
  const plain = {
    arrowright: commands.step,
    arrowleft: commands.back,
    " ": commands.runOrPause,
    r: commands.reset,
    home: commands.reset,
    end: commands.toEnd,
    n: commands.newStart,
    f: commands.fit,
    "+": commands.zoomIn,
    "=": commands.zoomIn,
    "-": commands.zoomOut,
  };
  /** @type {ToolName[]} */ (Object.keys(TOOLS)).forEach((tool, i) => {
    plain[i + 1] = () => commands.useTool(tool);
  });

  /** @param {KeyboardEvent} event */
  const commandFor = ({ key, ctrlKey, metaKey, shiftKey, altKey }) => {
    const name = key.toLowerCase();
    if (altKey) return undefined;
    if (!ctrlKey && !metaKey) return plain[name];
    if (name === "z") return shiftKey ? commands.redo : commands.undo;
    return name === "y" ? commands.redo : undefined;
  };

  return (/** @type {KeyboardEvent} */ event) => {
    if (!event.key || belongsToTarget(event)) return;
    const command = commandFor(event);
    if (!command) return;
    event.preventDefault();
    // Streamlit has shortcuts of its own, R among them.
    event.stopPropagation();
    command();
  };
}

/**
 * For a stage that has the page to itself: the keys work wherever the focus is.
 * @param {HTMLElement} root
 * @param {Commands} commands
 */
export function listenForKeys(root, commands) {
  const onKey = shortcuts(commands);
  window.addEventListener("keydown", (event) => root.isConnected && onKey(event), true);
  // After a click, Space should run or pause, not press the same button again.
  root.addEventListener("click", ({ detail, target }) => {
    if (detail > 0 && target instanceof Element) target.closest("button")?.blur();
  });
  // And the arrows should step, not go on through a list of lessons or photos.
  window.addEventListener("click", (event) => root.isConnected && leaveChoices(event), true);
}

/**
 * For a stage among other things: it takes the keys and the wheel only once it has been clicked.
 * @param {HTMLElement} root
 * @param {Commands} commands
 */
export function listenWhileFocused(root, commands) {
  root.tabIndex = -1;
  root.addEventListener("keydown", shortcuts(commands));
  /** @param {MouseEvent} event */
  const takeFocus = ({ detail, target }) => {
    const isPressed = detail > 0 && target instanceof Element && target.closest("button, .km-area");
    if (isPressed) root.focus({ preventScroll: true });
  };
  root.addEventListener("mousedown", takeFocus);
  root.addEventListener("click", takeFocus);
  /** @param {WheelEvent} event */
  const leaveToThePage = (event) => root.matches(":focus-within") || event.stopPropagation();
  root.addEventListener("wheel", leaveToThePage, { capture: true, passive: true });
}

/** @param {MouseEvent} event */
function leaveChoices({ detail, target }) {
  const choices = detail > 0 && target instanceof Element && target.closest("[role=radiogroup]");
  if (!choices) return;
  // The choice takes the focus only after this event.
  setTimeout(() => {
    const focused = choices.querySelector(":focus");
    if (focused instanceof HTMLElement) focused.blur();
  });
}

/**
 * Whether the focused control has its own use for the key.
 * @param {KeyboardEvent} event
 */
function belongsToTarget({ target, key, ctrlKey, metaKey }) {
  if (!(target instanceof Element)) return false;
  // The browser's own undo would bring back a number typed long ago, into some other box.
  if (ctrlKey || metaKey) return target.closest("textarea, [role=dialog]") !== null;
  if (target.matches(".km-area")) return key.startsWith("Arrow");
  if (target.matches(".km-timeline")) return /^(Arrow|Home|End)/.test(key);
  const ownKeys =
    "input, textarea, select, pre, [contenteditable], [role=slider], [role=dialog], [role=menu], [role=listbox], [role=tablist], [role=radiogroup]";
  if (target.closest(ownKeys)) return true;
  return key === " " && target.matches("button, summary, a");
}
