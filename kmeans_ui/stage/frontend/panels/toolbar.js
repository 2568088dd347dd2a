/** The row above the plot: tools, history and zoom. */
/** @import { Commands } from "../input/commands.js" */
/** @import { Stage } from "../stage.js" */
/** @import { ToolName } from "../common/types.js" */
import { button, element, enable, setAttributes } from "../common/dom.js";
import { TOOLS } from "../input/tools.js";

/**
 * @param {string} label
 * @param {HTMLElement[]} buttons
 */
const group = (label, ...buttons) =>
  element("div", { class: "km-group", role: "group", "aria-label": label }, ...buttons);

/** @param {Commands} commands */
export function zoomButtons(commands) {
  const className = "km-icon-only km-zoom";
  return group(
    "View",
    button({ label: "Zoom out", icon: "zoomOut", key: "−", className }, commands.zoomOut),
    button({ label: "Zoom in", icon: "zoomIn", key: "+", className }, commands.zoomIn),
    button(
      { label: "Fit to the data", icon: "fit", key: "F", className: "km-icon-only" },
      commands.fit,
    ),
  );
}

/** @param {Commands} commands */
export const shareButton = (commands) =>
  button({ label: "Share or save", icon: "share", className: "km-share" }, commands.share);

/** @param {Commands} commands */
export function pictureButtons(commands) {
  /**
   * @param {string} label
   * @param {string} title
   * @param {() => Promise<void> | undefined} save
   */
  const saving = (label, title, save, isFirst = false) => {
    const look = isFirst
      ? { icon: /** @type {const} */ ("download") }
      : { className: "km-gives-away" };
    const node = button({ label, ...look }, async () => {
      setAttributes(node, { "aria-disabled": true, "aria-busy": true });
      try {
        await save();
      } finally {
        setAttributes(node, { "aria-disabled": false, "aria-busy": false });
      }
    });
    return Object.assign(node, { title });
  };
  return group(
    "Download",
    saving("Picture", "Download this step as a PNG", commands.savePicture, true),
    saving("GIF", "Download the whole run as a GIF", commands.saveGif),
    saving("Strip", "Download a strip of its steps, for slides", commands.saveStrip),
  );
}

/** @param {Commands} commands */
export function createToolbar(commands) {
  const names = /** @type {ToolName[]} */ (Object.keys(TOOLS));
  const tools = names.map((name, i) =>
    button({ label: TOOLS[name].label, icon: name, key: String(i + 1), className: "km-tool" }, () =>
      commands.useTool(name),
    ),
  );
  const className = "km-icon-only";
  const undo = button({ label: "Undo", icon: "undo", key: "Ctrl+Z", className }, commands.undo);
  const redo = button({ label: "Redo", icon: "redo", key: "Ctrl+Y", className }, commands.redo);
  const clear = button({ label: "Clear", icon: "clear", className: "km-minor" }, commands.clear);
  const editing = [group("Tools", ...tools), group("History", undo, redo, clear)];
  for (const part of [editing[0], clear]) part.classList.add("km-drawing");
  editing[1].classList.add("km-history");
  const node = element("div", { class: "km-toolbar" }, ...editing, zoomButtons(commands));

  /**
   * @param {Stage} stage
   * @param {ToolName} inUse
   */
  function show({ history, outbox, sketch }, inUse) {
    tools.forEach((tool, i) => {
      setAttributes(tool, { "aria-pressed": names[i] === inUse });
    });
    const waiting = outbox.pending.length > 0;
    enable(undo, history.canUndo || waiting);
    enable(redo, history.canRedo || waiting);
    enable(clear, sketch.points.length > 0);
  }
  return { node, show };
}
