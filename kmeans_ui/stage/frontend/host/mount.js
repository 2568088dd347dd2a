/** Connects a stage to Streamlit. */
/** @import { Plotly } from "../drawing/axes.js" */
/** @import { Mode, Payload, Sent } from "./messages.js" */
import { element } from "../common/dom.js";
import { Stage } from "../stage.js";
import { Bookmarks } from "./bookmarks.js";
import { deliverAgain } from "./courier.js";
import { Order } from "./order.js";
import { Outbox } from "./outbox.js";
import { leaveRoomAbove } from "./room.js";
import { tabStore } from "./tab_store.js";
import { unpack } from "./unpack.js";

/**
 * @typedef {object} Host
 * @property {Uint8Array} data
 * @property {HTMLElement} parentElement
 * @property {<Name extends keyof Sent>(name: Name, value: Sent[Name]) => void} setStateValue
 */

/**
 * A stage outlives its page, so zoom, step and unsent edits survive a visit to another.
 * @type {Map<string, Stage>}
 */
const stages = new Map();
/**
 * The latest call for each element that Streamlit has made for a stage. It can make the next
 * before it removes the last.
 * @type {Map<HTMLElement, Host>}
 */
const hosts = new Map();
const bookmarks = new Bookmarks(() => sessionStorage);
/** @type {Record<string, Order>} */
const orders = {};

/** @param {HTMLElement} node */
const load = (node) =>
  new Promise((resolve, reject) => {
    node.addEventListener("load", resolve);
    node.addEventListener("error", reject);
    document.head.append(node);
  });

const styles = Promise.all(
  [
    "../stage.css",
    "../layouts/pair.css",
    "../photo/photo.css",
    "../panels/panel.css",
    "../panels/working.css",
  ].map((name) =>
    load(element("link", { rel: "stylesheet", href: new URL(name, import.meta.url).href })),
  ),
);

/** @type {Promise<Plotly> | undefined} */
let plotly;

/** @param {HTMLElement} root */
const fitToPage = (root) =>
  leaveRoomAbove(root, root.closest("[data-testid=stMain]")?.scrollTop ?? 0);

/** What is above a stage can grow or go after it is drawn, as a progress bar does. */
const pageWatcher = new ResizeObserver(() =>
  requestAnimationFrame(() => {
    for (const { root } of stages.values()) if (root.isConnected) fitToPage(root);
  }),
);

/**
 * @param {Host} host
 * @param {() => Promise<Plotly>} loadPlotly
 */
export async function mount(host, loadPlotly) {
  // Plotly is large. The points are drawn while it loads, and its axes follow.
  plotly ??= loadPlotly();
  await styles;
  const payload = unpack(host.data);
  if (host.parentElement.isConnected && isCurrent(payload)) {
    hosts.set(host.parentElement, host);
    const outbox = () => new Outbox(payload.mode === "playground" ? tabStore : null);
    const stage = stages.get(payload.mode) ?? new Stage(payload, plotly, outbox());
    stages.set(payload.mode, stage);
    show(stage, payload, host);
  }
  // Streamlit calls this clean-up even when a newer call has taken over the same stage. So it
  // waits a moment, and then goes by what is really on the page.
  return () => setTimeout(() => tidyUp(payload.mode, loadPlotly));
}

/**
 * False for a scene that a newer one has overtaken, or that the tab's copy is about to replace.
 * @param {Payload} payload
 */
function isCurrent({ mode, standing }) {
  orders[mode] ??= new Order();
  return orders[mode].accepts(standing) && (mode !== "playground" || tabStore.admits(standing));
}

/**
 * @param {Stage} stage
 * @param {Payload} payload
 * @param {Host} host
 */
function show(stage, payload, host) {
  if (stage.root.parentElement !== host.parentElement) host.parentElement.append(stage.root);
  fitToPage(stage.root);
  const page = stage.root.closest("[data-testid=stMainBlockContainer]");
  if (page) pageWatcher.observe(page);
  stage.outbox.connect((delivery, repeated) => {
    host.setStateValue("outbox", delivery);
    if (repeated) setTimeout(deliverAgain, 100);
  });
  stage.doctor.ask = (question) => host.setStateValue("question", question);
  stage.bookmarks = bookmarks;
  stage.receive(payload);
}

/**
 * Suspends a stage that has left the page, or moves it to a place that is still there and empty.
 * @param {Mode} mode
 * @param {() => Promise<Plotly>} loadPlotly
 */
function tidyUp(mode, loadPlotly) {
  for (const place of hosts.keys()) if (!place.isConnected) hosts.delete(place);
  const stage = stages.get(mode);
  if (!stage || stage.root.isConnected) return;
  stage.suspend();
  for (const [place, host] of hosts) if (!place.querySelector(".km-stage")) mount(host, loadPlotly);
}
