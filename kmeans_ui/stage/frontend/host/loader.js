/** The script that Streamlit runs. loader.py appends `export default createLoader(...)` to it. */
/** @import { Served } from "./messages.js" */

/**
 * Begins to fetch a module, and returns the function that Streamlit calls with each message.
 * @param {Served} served
 */
export function createLoader(served) {
  // Streamlit's own files are relative to the address that the tab loaded, under any base path.
  const base = performance.getEntriesByType("navigation")[0]?.name ?? location.href;
  const stageUrl = new URL(served.stage, base);
  const plotlyUrl = new URL(`${served.plotly}plotly.min.js`, base);

  // Asked for all at once, and not one level of imports after another.
  for (const name of served.modules) {
    const link = { rel: "modulepreload", href: new URL(name, stageUrl).href };
    document.head.append(Object.assign(document.createElement("link"), link));
  }

  // Starting a Plotly freezes the page for a moment. Streamlit's must start anyway for the other
  // pages, so the stage shares it, and turns to the Python package's only if that fails.
  const loadPlotly = async () => {
    await Promise.allSettled(served.charts.map((address) => import(new URL(address, base).href)));
    if (!("Plotly" in window)) {
      await new Promise((onload, onerror) => {
        const script = { src: plotlyUrl.href, onload, onerror };
        document.head.append(Object.assign(document.createElement("script"), script));
      });
    }
    return Reflect.get(window, "Plotly");
  };

  /** @type {Promise<{ mount: (host: object, load: typeof loadPlotly) => unknown }>} */
  const ready = import(new URL(served.entry, stageUrl).href);
  return async (/** @type {object} */ host) => (await ready).mount(host, loadPlotly);
}
