/** The widget's one script. widget.py appends the call of `importLast` to it. */

/**
 * Makes a module of each text, and imports the last. A notebook's page cannot be given an import
 * map, so each import is rewritten to the address of its module.
 * @param {Record<string, string>} sources By name, each after all that it imports.
 */
export function importLast(sources) {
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
