/** Starts the site: the recorded scene first, and Plotly and Python behind it. */
/** @import { Stage } from "../../stage/frontend/stage.js" */

import { setText } from "../../stage/frontend/common/dom.js";
import { leaveRoomAbove } from "../../stage/frontend/host/room.js";
import { Notice } from "../../standalone/frontend/notice.js";
import { Learn } from "./learn.js";
import { addressOf, CONTENTS, IS_FRAMED, LIBRARIES, load, OWN, part, ROOT } from "./page.js";
import { Playground } from "./playground.js";
import { Python } from "./python.js";

/** Python waits no longer for Plotly, whose axes matter more to a first look. */
const HEAD_START_MS = 1500;

const firstPaint = new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
const plotly = firstPaint
  .then(() => load("script", { src: `${LIBRARIES}plotly.min.js` }))
  .then(() => Reflect.get(window, "Plotly"));
const services = { python: new Python(), plotly, notice: new Notice() };
const playground = new Playground(services);
const learn = new Learn(services, putOnShow);
/** @type {Stage | undefined} */
let onShow;

/** @param {Stage} stage */
function putOnShow(stage) {
  if (onShow && onShow !== stage) onShow.player.playing = false;
  onShow = stage;
  if (!stage.root.isConnected) part("stage").replaceChildren(stage.root);
  fitStage();
}

function fitStage() {
  if (onShow) leaveRoomAbove(onShow.root, scrollY);
}

/** @param {URL} address */
function show(address) {
  const isLearn = address.pathname.startsWith(`${ROOT.pathname}learn`);
  document.body.dataset.page = isLearn ? "learn" : "playground";
  part("to-learn").ariaCurrent = String(isLearn);
  part("to-playground").ariaCurrent = String(!isLearn);
  services.notice.say("");
  if (isLearn) {
    if (onShow === playground.stage) part("stage").replaceChildren();
    learn.show(address.searchParams);
  } else {
    learn.leave();
    putOnShow(playground.stage);
    playground.connection.redraw();
  }
}

/**
 * Links within the site change the page in place, which keeps Python and the visitor's work.
 * @param {MouseEvent} event
 */
function followLink(event) {
  const link = event.target instanceof Element && event.target.closest("a");
  if (!link || link.target || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  // A frame's steps would fill the Back button of the page round it.
  if (!IS_FRAMED && link.href !== location.href) history.pushState(null, "", link.href);
  // The arrow keys and Space should now work the stage.
  if (event.detail > 0) link.blur();
  part("fold").ariaExpanded = "false";
  show(new URL(link.href));
}

function showPython() {
  const { state, progress } = services.python;
  document.body.dataset.python = state;
  const bar = part("python-progress", HTMLProgressElement);
  // Once its files are here it still has to start, which cannot be measured.
  if (progress < 1) bar.value = progress;
  else bar.removeAttribute("value");
  setText(part("python-state"), progress < 1 ? "Fetching Python" : "Starting Python");
  part("controls", HTMLFieldSetElement).disabled = state === "failed";
}

/** @param {string} token */
async function openLink(token) {
  // A frame keeps its address, so after a reload it goes on with its own work instead.
  if (IS_FRAMED && playground.hadWork) return;
  const isAnswered = await playground.openLink(token);
  // Or a reload would open the link again, over whatever has been drawn since.
  const isInAddress = new URLSearchParams(location.search).has("scene");
  if (isAnswered && isInAddress && !IS_FRAMED) history.replaceState(null, "", addressOf(""));
}

part("unstarted").remove();
part("notice").append(services.notice.node);
part("to-playground", HTMLAnchorElement).href = addressOf("");
for (const id of ["to-learn", "start-here"]) part(id, HTMLAnchorElement).href = addressOf("learn/");
part("licences", HTMLAnchorElement).href = `${LIBRARIES}licences.txt`;
part("fold").addEventListener("click", () => {
  part("fold").ariaExpanded = String(part("fold").ariaExpanded !== "true");
});
part("try-again").addEventListener("click", () => location.reload());
document.body.addEventListener("click", followLink);
addEventListener("popstate", () => show(new URL(location.href)));
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => {
  if (onShow === playground.stage) playground.connection.redraw();
  else learn.redraw();
});
new ResizeObserver(() => requestAnimationFrame(fitStage)).observe(part("above"));
services.python.addEventListener("change", showPython);

showPython();
putOnShow(playground.stage);
playground.begin();
show(new URL(location.href));
const token = new URLSearchParams(location.search).get("scene");
if (token !== null) openLink(token);

const patience = new Promise((done) => setTimeout(done, token === null ? HEAD_START_MS : 0));
Promise.race([Promise.allSettled([plotly]), patience]).then(() =>
  services.python.start({ own: OWN, libraries: LIBRARIES, pythonBytes: CONTENTS.pythonBytes }),
);
