// Streamlit runs this file as the component's script, with FOLDERS filled in by component.py.
const FOLDERS = { stage: "", plotly: "" };

// Streamlit's own files are relative to the address that the tab loaded, under any base path.
const base = performance.getEntriesByType("navigation")[0]?.name ?? location.href;
const stageUrl = new URL(FOLDERS.stage, base);
const plotlyUrl = new URL(`${FOLDERS.plotly}plotly.min.js`, base);

/** @param {import("./mount.js").Host} host */
export default async function load(host) {
  /** @type {typeof import("./mount.js")} */
  const { mount } = await import(new URL("mount.js", stageUrl).href);
  return mount(host, plotlyUrl.href);
}
