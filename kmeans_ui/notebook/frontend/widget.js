/** Connects a stage to a notebook's kernel. */
/** @import { Plotly } from "../../stage/frontend/drawing/axes.js" */
/** @import { StageRequest, View } from "../../standalone/frontend/messages.js" */

import { element } from "../../stage/frontend/common/dom.js";
import { Bookmarks } from "../../stage/frontend/host/bookmarks.js";
import { Outbox } from "../../stage/frontend/host/outbox.js";
import { unpack } from "../../stage/frontend/host/unpack.js";
import { listenWhileFocused } from "../../stage/frontend/input/keys.js";
import { Stage } from "../../stage/frontend/stage.js";
import { Controls } from "../../standalone/frontend/controls.js";
import { Notice } from "../../standalone/frontend/notice.js";

/**
 * @typedef {object} Model As anywidget hands it over.
 * @property {(name: string) => any} get
 * @property {(name: string, value: unknown) => void} set
 * @property {() => void} save_changes
 * @property {(request: StageRequest | { kind: "plotly" }) => void} send
 * @property {(event: string, listener: (...parts: any[]) => void) => void} on
 * @property {(event: string, listener: (...parts: any[]) => void) => void} off
 */

/** Each widget has its own copy of this module, so what they share is kept on the window. */
const SHARED_PLOTLY = Symbol.for("kmeans-playground Plotly");

/** @param {BlobPart} compressed */
async function startPlotly(compressed) {
  const stream = new Blob([compressed]).stream().pipeThrough(new DecompressionStream("gzip"));
  const script = new Blob([await new Response(stream).blob()], { type: "text/javascript" });
  const src = URL.createObjectURL(script);
  await new Promise((onload, onerror) => {
    document.head.append(Object.assign(element("script", { src }), { onload, onerror }));
  });
  return Reflect.get(window, "Plotly");
}

/**
 * @param {Model} model
 * @returns {Promise<Plotly>}
 */
function plotlyFrom(model) {
  const shared = () => Reflect.get(window, SHARED_PLOTLY);
  return (
    shared() ??
    new Promise((resolve) => {
      model.on("msg:custom", (_, [compressed]) => {
        Reflect.set(window, SHARED_PLOTLY, shared() ?? startPlotly(compressed));
        resolve(shared());
      });
      model.send({ kind: "plotly" });
    })
  );
}

/**
 * The kernel keeps the step on show. So Python can read it, and a reload of the page finds it.
 * @param {Model} model
 */
const storageIn = (model) =>
  /** @type {Storage} */ ({
    getItem: (_) => model.get("_bookmarks"),
    setItem(_, value) {
      model.set("_bookmarks", value);
      model.save_changes();
    },
  });

/**
 * While the focus is inside, a letter must not add, cut or delete a cell. Escape leaves.
 * @param {HTMLElement} host
 */
function keepKeysIn(host) {
  host.dataset.lmSuppressShortcuts = "true";
  host.addEventListener("keydown", (event) => {
    event.stopPropagation();
    if (event.key !== "Escape" || !(event.target instanceof HTMLElement)) return;
    event.target.blur();
    /** @type {HTMLElement | null | undefined} */ (host.closest(".jp-Cell"))?.focus();
  });
}

/** @param {{ model: Model, el: HTMLElement }} place */
export function render({ model, el }) {
  /** @returns {View} */
  const latest = () => {
    const { buffer, byteOffset, byteLength } = model.get("_shown");
    return unpack(new Uint8Array(buffer, byteOffset, byteLength));
  };
  const stage = new Stage(latest().payload, plotlyFrom(model), new Outbox(), listenWhileFocused);
  stage.bookmarks = new Bookmarks(() => storageIn(model));
  stage.outbox.connect(({ client, edits }) => model.send({ kind: "deliver", client, edits }));
  stage.doctor.ask = ({ revision, resumed }) => model.send({ kind: "ask", revision, resumed });

  const row = element("div", { class: "km-settings" });
  const controls = new Controls(
    (choice) => stage.send(choice),
    () => row,
  );
  const notice = new Notice();
  const host = element(
    "div",
    { class: "km-host km-notebook", tabindex: -1 },
    notice.node,
    row,
    stage.root,
  );
  keepKeysIn(host);
  el.append(host);

  const show = () => {
    const view = latest();
    stage.receive(view.payload);
    notice.show(view);
    if (stage.outbox.pending.length === 0) controls.show(view.controls);
  };
  // The colours can be read only once the notebook has put it on the page, and they can change.
  const whenPlaced = new IntersectionObserver(show);
  whenPlaced.observe(host);
  const whenThemed = new MutationObserver(show);
  whenThemed.observe(document.body, { attributeFilter: ["data-jp-theme-name", "class"] });
  model.on("change:_shown", show);
  show();
  return () => {
    model.off("change:_shown", show);
    whenPlaced.disconnect();
    whenThemed.disconnect();
    stage.suspend();
  };
}
