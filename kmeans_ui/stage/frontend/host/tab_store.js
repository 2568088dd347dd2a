/** The playground's work as the tab keeps it: Python's last copy, and the edits made since. */
/** @import { Keepsake, NumberedEdit, Standing } from "./messages.js" */

const SCENE_KEY = "kmeans-playground-scene";
const EDITS_KEY = "kmeans-playground-edits";

export class TabStore {
  /** The Python session that holds this tab's work. */
  session = "";
  copy = "";
  /** Of the scene in the copy. */
  revision = "";
  /** The name under which this tab numbers its edits. */
  client = Math.random().toString(36).slice(2);
  /** @type {NumberedEdit[]} */
  edits = [];
  #storage;

  /** @param {() => Storage} storage Even asking for it can fail, where it is switched off. */
  constructor(storage) {
    this.#storage = storage;
    this.#attempt((kept) => {
      for (const key of [SCENE_KEY, EDITS_KEY]) {
        Object.assign(this, JSON.parse(kept.getItem(key) ?? "{}"));
      }
    });
  }

  /**
   * Whether a session may be shown and edited. A new one must first take up the work of the tab's
   * last, if there was one. From then on it is the one that holds it.
   * @param {Standing} standing
   */
  admits({ session, restored }) {
    if (session === this.session) return true;
    if (this.session && !restored) return false;
    this.session = session;
    if (!restored) this.edits = [];
    this.#saveScene();
    this.#saveEdits();
    return true;
  }

  /** @param {NumberedEdit} numbered */
  add(numbered) {
    // A dialog that was asked for should not open after a reload, or on another visit.
    if (numbered.edit.kind === "share") return;
    this.edits.push(numbered);
    this.#saveEdits();
  }

  /**
   * The edits that a session has not taken in.
   * @param {Standing} standing
   */
  editsBeyond({ acknowledged: { client, number } }) {
    return this.edits.filter((numbered) => client !== this.client || numbered.number > number);
  }

  /**
   * An edit is let go only here, with the copy that holds it. So a reload finds it exactly once.
   * @param {Keepsake} keepsake
   */
  keep({ standing, copy, revision }) {
    if (!this.admits(standing)) return;
    Object.assign(this, { copy, revision });
    this.edits = this.editsBeyond(standing);
    this.#saveScene();
    this.#saveEdits();
  }

  #saveScene() {
    const { session, copy, revision } = this;
    this.#attempt((kept) => kept.setItem(SCENE_KEY, JSON.stringify({ session, copy, revision })));
  }

  #saveEdits() {
    const { client, edits } = this;
    this.#attempt((kept) => kept.setItem(EDITS_KEY, JSON.stringify({ client, edits })));
  }

  /** @param {(storage: Storage) => void} use */
  #attempt(use) {
    try {
      use(this.#storage());
    } catch (error) {
      // Storage may be switched off or full. The app works on, without this safety net.
      console.warn("The scene will not survive a reload.", error);
    }
  }
}

export const tabStore = new TabStore(() => sessionStorage);
