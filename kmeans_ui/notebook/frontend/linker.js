/** The widget's one script. widget.py appends the call of `widgetOf` to it. */

/**
 * Makes a module of each text, and imports the last. A notebook's page cannot be given an import
 * map, so each import is rewritten to the address of its module.
 * @param {Record<string, string>} sources By name, each after all that it imports.
 */
function importLast(sources) {
  /** @type {Map<string, string>} */
  const addresses = new Map();
  let last = "";
  for (const [name, source] of Object.entries(sources)) {
    const linked = source.replace(
      /from "(.+)";$/gm,
      (_, imported) => `from "${addresses.get(imported)}";`,
    );
    last = URL.createObjectURL(new Blob([linked], { type: "text/javascript" }));
    addresses.set(name, last);
  }
  return import(last);
}

/**
 * anywidget drops all of a widget's messages if its script takes over two seconds to load, as the
 * stage's modules can on a busy machine. So only drawing waits for them.
 * @param {Record<string, string>} sources
 */
export function widgetOf(sources) {
  const loading = importLast(sources);
  return { render: async (/** @type {unknown} */ place) => (await loading).render(place) };
}
