/** The playground: the visitor's own scene, its controls, and what a reload needs. */
/** @import { Choose } from "../../stage/frontend/host/messages.js" */
/** @import { Control } from "../../standalone/frontend/messages.js" */
/** @import { Services } from "./connection.js" */
/** @import { PlaygroundView } from "./messages.js" */

import { Bookmarks } from "../../stage/frontend/host/bookmarks.js";
import { Outbox } from "../../stage/frontend/host/outbox.js";
import { TabStore } from "../../stage/frontend/host/tab_store.js";
import { Controls } from "../../standalone/frontend/controls.js";
import { Connection, namesIn } from "./connection.js";
import { createShareDialog, createTypingDialog } from "./dialogs.js";
import { part } from "./page.js";
import { decodeView, encodeView, siteStorage } from "./storage.js";

/** @param {Control} control */
function placeOf({ name, group }) {
  if (group !== null) return part(`group-${group}`);
  return document.querySelector(`[data-holds~="${name}"]`) ?? part("data-controls");
}

export class Playground {
  #store = new TabStore(siteStorage);
  #controls = new Controls((choice) => this.#choose(choice), placeOf);
  #awaitsLink = false;
  #services;
  #typing;
  #share;

  /** @param {Services} services */
  constructor(services) {
    this.#services = services;
    const store = this.#store;
    /** Whether the tab had the playground open before, as after a reload. */
    this.hadWork = Boolean(store.copy);
    const view = decodeView(store.copy || (part("opening").textContent ?? ""));
    const outbox = new Outbox(store);
    store.admits(view.payload.standing);
    outbox.address(view.payload.standing.session);
    outbox.pending = [...store.edits];
    this.connection = new Connection(view, services, outbox);
    this.stage = this.connection.stage;
    this.stage.bookmarks = new Bookmarks(siteStorage);
    this.#typing = createTypingDialog(this.connection);
    this.#share = createShareDialog(this.connection, services.notice);
    this.connection.onView = (shown) => this.#follow(shown);
    part("edit-points").addEventListener("click", this.#typing.open);
    part("discard").addEventListener("click", () => {
      const source = this.connection.view.controls.find(({ name }) => name === "source");
      this.#choose({ kind: "choose", name: "source", value: source?.value ?? "" });
    });
    this.#showControls(view);
  }

  /** Call it once the stage is on the page, from which it takes its colours. */
  begin() {
    const { view } = this.connection;
    this.connection.begin(view, { kind: "copy", names: namesIn(view), copy: view.copy });
  }

  /**
   * Only Python can make a link's points. Until then no other scene must pass for them.
   * @param {string} token
   */
  async openLink(token) {
    document.body.dataset.opening = "";
    this.#awaitsLink = true;
    const view = await this.connection.change({ kind: "link", text: token });
    this.#awaitsLink = false;
    delete document.body.dataset.opening;
    if (view) this.#follow(view);
    this.#services.notice.say(view ? view.notice : "The link cannot be opened without Python.");
    return view !== null;
  }

  /** @param {Choose} choice */
  #choose(choice) {
    if (choice.value !== "typed") {
      this.stage.send(choice);
      return;
    }
    this.#controls.revert();
    this.#typing.open();
  }

  /** @param {PlaygroundView} view */
  #follow(view) {
    // A control that has been changed again is ahead of this view.
    if (this.stage.outbox.pending.length === 0) this.#showControls(view);
    if (view.wantsToShare && this.stage.root.isConnected) this.#share.open();
    // The scene behind a link that has yet to open is not this tab's work.
    if (this.#awaitsLink) return;
    const { standing, scene } = view.payload;
    // After the browser has drawn the new run.
    setTimeout(() =>
      this.#store.keep({ standing, copy: encodeView(view), revision: scene.revision }),
    );
  }

  /** @param {PlaygroundView} view */
  #showControls({ controls, canDiscard, payload }) {
    this.#controls.show(controls);
    part("edited").hidden = !canDiscard;
    part("edit-points").hidden = !payload.scene.opensWorking;
  }
}
