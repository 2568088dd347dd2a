/** Everything that a button or a key can do. */
/** @import { Stage } from "../stage.js" */
/** @import { ToolName } from "../common/types.js" */
import { downloadGif, downloadStrip } from "../drawing/film.js";

/** @typedef {ReturnType<typeof createCommands>} Commands */

const ZOOM_STEP = 1.4;

/** @param {Stage} stage */
export function createCommands(stage) {
  const { player } = stage;
  /** @param {() => number} target Read when the move is made, which may be after an edit. */
  const go = (target) => () =>
    stage.whenSettled(() => {
      player.playing = false;
      player.goTo(target(), performance.now());
    });
  /** @param {typeof downloadGif} save */
  const film = (save) => (player.run ? save(stage.layout.plots ?? [], stage) : undefined);
  return {
    step: go(() => player.index + 1),
    back: go(() => (player.canGoBack ? player.index - 1 : player.index)),
    toEnd: go(() => player.last),
    watchPicks: go(() => (player.canWatchPicks ? -player.scene.picks.length : player.index)),
    /** @param {number} index */
    scrub: (index) => go(() => index)(),
    reset: () => stage.mayReset(() => player.reset()),
    runOrPause: () =>
      stage.mayReset(() => {
        if (player.playing) player.playing = false;
        else player.play(performance.now());
      }),
    newStart: () => stage.send({ kind: "new-start" }),
    repair: () => stage.diagnosis && stage.send({ kind: "repair", target: stage.diagnosis.best }),
    share: () => {
      // The link is to the step on show, which must still be there behind the dialog.
      player.playing = false;
      stage.send({ kind: "share" });
    },
    savePicture: () => stage.layout.savePicture?.(),
    saveGif: () => film(downloadGif),
    saveStrip: () => film(downloadStrip),
    undo: () => stage.send({ kind: "undo" }),
    redo: () => stage.send({ kind: "redo" }),
    clear: () => stage.send({ kind: "clear" }),
    zoomIn: () => stage.adjust(() => stage.layout.zoom(ZOOM_STEP)),
    zoomOut: () => stage.adjust(() => stage.layout.zoom(1 / ZOOM_STEP)),
    fit: () => stage.adjust(() => stage.layout.fit()),
    /** @param {ToolName} tool */
    useTool: (tool) => stage.adjust(() => stage.layout.useTool?.(tool)),
  };
}
