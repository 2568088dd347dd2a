/** Connects a stage to Streamlit. Nothing else in the stage knows about Streamlit. */
import { element } from "./dom.js";
import { Stage } from "./stage.js";
import { unpack } from "./unpack.js";

/**
 * @typedef {object} Host
 * @property {Uint8Array} data
 * @property {HTMLElement} parentElement
 * @property {(name: string, value: unknown) => void} setStateValue
 */

/**
 * A stage outlives its page, so zoom, step and unsent edits survive a visit to another.
 * @type {Map<string, Stage>}
 */
const stages = new Map();
/** @type {WeakMap<Stage, Host>} */
const latestHosts = new WeakMap();

/** @param {HTMLElement} node */
const load = (node) =>
  new Promise((resolve, reject) => {
    node.addEventListener("load", resolve);
    node.addEventListener("error", reject);
    document.head.append(node);
  });

const styles = Promise.all(
  ["stage.css", "panel.css"].map((name) =>
    load(element("link", { rel: "stylesheet", href: new URL(name, import.meta.url).href })),
  ),
);

/** @type {Promise<import("./axes.js").Plotly> | undefined} */
let plotly;

/**
 * Under a lesson's text, the stage takes what is left of the window.
 * @param {HTMLElement} root
 */
function leaveRoomAbove(root) {
  const scrolled = root.closest("[data-testid=stMain]")?.scrollTop ?? 0;
  root.style.setProperty("--km-reserved", `${root.getBoundingClientRect().top + scrolled + 12}px`);
}

/**
 * @param {Host} host
 * @param {string} plotlyUrl
 */
export async function mount(host, plotlyUrl) {
  // Plotly is large. The points are drawn while it loads, and its axes follow.
  plotly ??= load(element("script", { src: plotlyUrl })).then(() => Reflect.get(window, "Plotly"));
  await styles;
  /** @type {import("./types.js").Payload} */
  const payload = unpack(host.data);
  const stage = stages.get(payload.mode) ?? new Stage(payload, plotly);
  stages.set(payload.mode, stage);
  if (stage.root.parentElement !== host.parentElement) host.parentElement.append(stage.root);
  if (payload.mode !== "playground") leaveRoomAbove(stage.root);
  stage.outbox.connect((delivery, repeated) => {
    host.setStateValue("outbox", delivery);
    if (repeated) setTimeout(() => window.dispatchEvent(new Event("kmeans-unanswered")), 100);
  });
  stage.doctor.ask = (question) => host.setStateValue("question", question);
  stage.receive(payload);
  latestHosts.set(stage, host);
  return () => {
    // Streamlit also cleans up after a mount that a newer one has overtaken.
    if (latestHosts.get(stage) === host) stage.suspend();
  };
}
