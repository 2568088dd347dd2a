/**
 * Brings Python what the stage cannot: the tab's copy after a reload or a restart, and edits whose
 * page has gone. It is on every page and in no fragment, so each parcel reruns the whole app.
 */
/** @import { Errand, Parcel } from "./messages.js" */
import { Order } from "./order.js";
import { tabStore } from "./tab_store.js";

const RETRY_MS = 2000;

/**
 * @typedef {object} Host
 * @property {Errand} data
 * @property {(name: "parcel", value: Parcel) => void} setTriggerValue
 */

const [navigation] = /** @type {PerformanceNavigationTiming[]} */ (
  performance.getEntriesByType("navigation")
);
const isReload = navigation?.type !== "navigate";
const order = new Order();
/** @type {Host | null} */
let latest = null;
/** @type {ReturnType<typeof setTimeout> | undefined} */
let retry;

// A dropped connection stops the run under way. If the browser had not yet heard that one was
// under way, Streamlit does not start it again, and the page stays half drawn.
const CONNECTION = "data-test-connection-state";
const app = document.querySelector(`[${CONNECTION}]`);
const watcher = new MutationObserver(() => {
  if (latest && app?.getAttribute(CONNECTION) === "CONNECTED") deliver(latest);
});
if (app) watcher.observe(app, { attributeFilter: [CONNECTION] });

/** @param {Host} host */
export function mount(host) {
  const { standing } = host.data;
  if (!order.accepts(standing)) return;
  latest = host;
  clearTimeout(retry);
  const stageDelivers = document.querySelector(".km-stage[data-mode=playground]") !== null;
  const isBehind = !tabStore.admits(standing);
  // Until then the page is of the example points, which nobody should take for their own.
  document.documentElement.toggleAttribute("data-restoring", isBehind);
  document.documentElement.toggleAttribute("data-courier-has-come", true);
  if (isBehind) deliver(host);
  else if (!stageDelivers && tabStore.editsBeyond(standing).length > 0) deliver(host);
}

/**
 * For a message that went unanswered. A new session knows none of the old one's fragments, and
 * ignores what the stage sends to one.
 */
export function deliverAgain() {
  // A run that is under way will answer, and a parcel would only cut it short.
  const running = document.querySelector("[data-test-script-state=running]") !== null;
  if (latest && !running) deliver(latest);
}

/** @param {Host} host */
function deliver({ data: { standing }, setTriggerValue }) {
  const { session, copy, revision, client, edits } = tabStore;
  const earlier = tabStore.admits(standing)
    ? null
    : { session, copy: copy ?? "", revision, isReload };
  // A trigger, and not a state: server/inbox.py relies on a click on a link carrying no value.
  setTriggerValue("parcel", { session: standing.session, earlier, client, edits });
  clearTimeout(retry);
  retry = setTimeout(deliverAgain, RETRY_MS);
}
