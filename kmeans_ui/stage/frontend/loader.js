// Streamlit runs this file as the component's script, with SERVED filled in by component.py.
const SERVED = { stage: "", plotly: "", modules: [""] };

// Streamlit's own files are relative to the address that the tab loaded, under any base path.
const base = performance.getEntriesByType("navigation")[0]?.name ?? location.href;
const stageUrl = new URL(SERVED.stage, base);
const plotlyUrl = new URL(`${SERVED.plotly}plotly.min.js`, base);

// Asked for all at once, and not one level of imports after another.
for (const name of SERVED.modules) {
  const link = { rel: "modulepreload", href: new URL(name, stageUrl).href };
  document.head.append(Object.assign(document.createElement("link"), link));
}

// Imported once: separate imports can finish out of order, and an old scene would then come last.
/** @type {Promise<typeof import("./mount.js")>} */
const ready = import(new URL("mount.js", stageUrl).href);

/** @param {import("./mount.js").Host} host */
export default async function load(host) {
  return (await ready).mount(host, plotlyUrl.href);
}
