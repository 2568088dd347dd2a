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

  /** @type {Promise<{ mount: (host: object, plotlyUrl: string) => unknown }>} */
  const ready = import(new URL(served.entry, stageUrl).href);
  return async (/** @type {object} */ host) => (await ready).mount(host, plotlyUrl.href);
}
