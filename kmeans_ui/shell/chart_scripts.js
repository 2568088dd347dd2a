// Streamlit fetches and starts its chart scripts only when the first chart arrives, which takes
// the browser about as long as Python took to work it out. This lets the two overlap.
const LOOK_AGAIN_MS = 500;
const SIDEBAR_MS = 100;

// Streamlit's own files are relative to the address that the tab loaded, under any base path.
const base = performance.getEntriesByType("navigation")[0]?.name ?? location.href;
let fetched = false;
/** @type {ReturnType<typeof setInterval> | undefined} */
let watch;

// Plotly takes every swipe for a zoom, so a page of charts could not be scrolled on a phone.
// A tap still reaches it, as a click.
/** @param {Event} event */
function leaveSwipeToThePage(event) {
  const { target } = event;
  if (target instanceof Element && target.closest("[data-testid=stPlotlyChart]")) {
    event.stopPropagation();
  }
}
document.addEventListener("touchstart", leaveSwipeToThePage, { capture: true, passive: true });

/** @param {string[]} addresses */
function fetchAll(addresses) {
  clearInterval(watch);
  if (fetched) return;
  fetched = true;
  for (const address of addresses) {
    const link = { rel: "modulepreload", href: new URL(address, base).href };
    document.head.append(Object.assign(document.createElement("link"), link));
  }
}

/** @param {{ data: { charts: string[], tables: string[], needed: boolean } }} host */
export default function prepare({ data: { charts, tables, needed } }) {
  const all = [...charts, ...tables];
  if (needed) {
    fetchAll(all);
    // Starting a script freezes the page for a moment, so the sidebar is drawn first.
    for (const address of charts) setTimeout(() => import(new URL(address, base).href), SIDEBAR_MS);
  } else {
    // Beside a stage they are only fetched, and not before its own axes are there.
    watch ??= setInterval(() => {
      if (document.querySelector(".km-stage .xtick")) fetchAll(all);
    }, LOOK_AGAIN_MS);
  }
}
