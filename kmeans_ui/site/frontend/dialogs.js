/** The dialog for typed points, and the one that shares, saves and opens a scene. */
/** @import { Notice } from "../../standalone/frontend/notice.js" */
/** @import { Connection } from "./connection.js" */
/** @import { PlaygroundView, Shared, Typing } from "./messages.js" */

import { downloadBlob, setText } from "../../stage/frontend/common/dom.js";
import { addressOf, part } from "./page.js";

const WAITING = "Waiting for Python…";
const NO_PYTHON = "This needs Python, which has not come.";

/** @param {Connection<PlaygroundView>} connection */
export function createTypingDialog(connection) {
  const dialog = part("typing", HTMLDialogElement);
  const points = part("typed-points", HTMLTextAreaElement);
  const centroids = part("typed-centroids", HTMLInputElement);
  const holdsBack = part("typed-holds-back", HTMLInputElement);
  const status = part("typing-status");

  /** @param {Typing} typing */
  function fill(typing) {
    [points.value, centroids.value] = [typing.points, typing.centroids];
    setText(status, "");
  }

  part("use-points").addEventListener("click", async (event) => {
    event.preventDefault();
    setText(status, WAITING);
    const typing = {
      points: points.value,
      centroids: centroids.value,
      holdsBack: holdsBack.checked,
    };
    const view = await connection.change({ kind: "type", typing });
    setText(status, view ? view.notice : NO_PYTHON);
    if (view && !view.notice) dialog.close();
  });
  part("new-exercise").addEventListener("click", async () => {
    setText(status, WAITING);
    /** @type {Typing | null} */
    const typing = await connection.ask({ kind: "exercise" });
    if (typing) fill(typing);
    else setText(status, NO_PYTHON);
  });

  function open() {
    fill(connection.view.typing);
    holdsBack.checked = connection.view.typing.holdsBack;
    dialog.showModal();
  }
  return { open };
}

/**
 * @param {Connection<PlaygroundView>} connection
 * @param {Notice} notice
 */
export function createShareDialog(connection, notice) {
  const dialog = part("share", HTMLDialogElement);
  const link = part("link", HTMLInputElement);
  const holdsBack = part("share-holds-back", HTMLInputElement);
  const file = part("scene-file", HTMLInputElement);
  const status = part("share-status");

  /** @returns {Promise<Shared | null>} */
  const shared = () => connection.ask({ kind: "share", holdsBack: holdsBack.checked });

  async function showLink() {
    const token = (await shared())?.token;
    link.value = token ? addressOf("", { scene: token }) : "";
    [part("with-link").hidden, part("without-link").hidden] = [!token, Boolean(token)];
    setText(status, "");
  }

  holdsBack.addEventListener("change", showLink);
  part("copy-link").addEventListener("click", () => {
    link.select();
    // The newer way to copy is refused in a frame, and on plain http.
    setText(status, document.execCommand("copy") ? "Copied." : "Press Ctrl+C to copy it.");
  });
  part("save-scene").addEventListener("click", async () => {
    const content = (await shared())?.file;
    if (content) downloadBlob("scene.json", new Blob([content], { type: "application/json" }));
  });
  file.addEventListener("change", async () => {
    const before = connection.view.payload.scene.revision;
    const text = await file.files?.[0]?.text();
    file.value = "";
    const view = text === undefined ? null : await connection.change({ kind: "file", text });
    if (!view) return;
    if (view.payload.scene.revision === before) return setText(status, view.notice);
    dialog.close();
    notice.say(view.notice);
  });

  async function open() {
    const { fresh, holdsBack: isHeld } = connection.view.payload.scene;
    holdsBack.checked = false;
    part("can-hold-back").hidden = isHeld || !fresh?.working;
    await showLink();
    if (!dialog.open) dialog.showModal();
  }
  return { open };
}
