/** Runs the site's Python apart from the page, and answers the page's letters in order. */
/** @import { Letter, Setup } from "./python.js" */

/** @type {(mode: string, request: string, isWanted: () => boolean) => any} */
let answer;
/** @type {Promise<unknown>} */
let turn = Promise.resolve();

/**
 * Counts the bytes of all that is fetched from here on, Pyodide's own files among them.
 * @param {number} total
 */
function watchFetches(total) {
  const plainFetch = globalThis.fetch;
  let arrived = 0;
  /** @param {Response} response */
  const count = async ({ body }) => {
    const reader = body?.getReader();
    for (let part = await reader?.read(); part?.value; part = await reader?.read()) {
      arrived += part.value.length;
      postMessage({ progress: Math.min(arrived / total, 1) });
    }
  };
  globalThis.fetch = async (address, options) => {
    try {
      const response = await plainFetch(address, options);
      if (!response.ok) throw new Error(`${response.url} gave status ${response.status}`);
      count(response.clone()).catch(fail);
      // A browser compiles it only under this type, which not every host gives it.
      const headers = { "content-type": "application/wasm" };
      return response.url.endsWith(".wasm") ? new Response(response.body, { headers }) : response;
    } catch (error) {
      // Pyodide would only log it, and wait for ever.
      fail(error);
      throw error;
    }
  };
}

/** @param {unknown} error */
const fail = (error) => postMessage({ failure: String(error) });

/** @param {Setup} setup */
async function start({ libraries, own, pythonBytes }) {
  watchFetches(pythonBytes);
  const archives = [`${libraries}packages.zip`, `${own}source.zip`].map(async (address) =>
    (await fetch(address)).arrayBuffer(),
  );
  const [{ loadPyodide }, { default: createPyodideModule }] = await Promise.all([
    import(`${libraries}pyodide.js`),
    import(`${libraries}pyodide.asm.js`),
  ]);
  const options = { indexURL: libraries, createPyodideModule, env: { KMEANS_THREADS: "1" } };
  const pyodide = await loadPyodide(options);
  for (const archive of await Promise.all(archives)) pyodide.unpackArchive(archive, "zip");
  answer = pyodide.runPython("from kmeans_ui.site.worker import Site\nSite().answer");
  postMessage({ isReady: true });
}

/**
 * Busy Python gets no messages, and a static host cannot share memory with the page. So the page
 * calls work off by withdrawing an address, which can be tried from here at any moment.
 * @param {string} ticket
 */
function isValid(ticket) {
  try {
    const request = new XMLHttpRequest();
    request.open("GET", ticket, false);
    request.send();
    return true;
  } catch {
    return false;
  }
}

/** @param {Letter} letter */
function reply({ number, mode, request, ticket }) {
  try {
    const isWanted = () => !ticket || isValid(ticket);
    const packed = isWanted() ? answer(mode, JSON.stringify(request), isWanted) : null;
    const bytes = packed?.toJs();
    packed?.destroy();
    postMessage({ number, bytes });
  } catch (error) {
    postMessage({ number, error: String(error) });
  }
}

addEventListener("message", ({ data }) => {
  turn = turn.then(() => ("request" in data ? reply(data) : start(data)));
  turn.catch(fail);
});
