// Requests to the page's endpoints, and the token that they may need.

/**
 * @typedef {{text: string, option?: string, value?: string}} Part Words of a message. With an option they stand for its field.
 * @typedef {{meaning: string, option: string, value: string}} Answer
 * @typedef {{text: string, isOfBins: boolean, answers: Answer[]}} Question
 * @typedef {{header: string, number: number, title: string, taken: string | null, cells: string[]}} Column
 * @typedef {{id: string, description: string, quantity: number, size: string[], weights: number[], rules: string[]}} Row
 * @typedef {{unit: string | null, resources: string[], rows: Row[], rowCount: number, copies: number, space: number, loads: number[]}} Items
 * @typedef {{id: string, size: (string | null)[], limits: [string, string][], material: string | null, cost: string, stock: number | null}} BinType
 *
 * @typedef {object} Reading
 * @property {import("./state.js").Shape} shape
 * @property {string[]} sheets
 * @property {string[]} binSheets
 * @property {Column[]} columns
 * @property {Items | null} items
 * @property {BinType[]} bins There are some only if the input is ready to pack.
 * @property {{isWarning: boolean, parts: Part[]}[]} notes
 * @property {Question[]} questions
 * @property {Part[] | null} problem
 */

import { byId, reveal } from "./dom.js";

const TOKEN = "gvbp token";
let token = "";

/** Takes the token out of the address, and asks again with one that is typed. @param {() => void} retry */
export function watchToken(retry) {
  const take = (given) => {
    try {
      token = given ?? sessionStorage.getItem(TOKEN) ?? "";
      sessionStorage.setItem(TOKEN, token);
    } catch {
      // The browser keeps nothing, so a reload asks for the token.
    }
  };
  // A plus sign in a token is no space.
  const linked = new URLSearchParams(location.hash.slice(1).replaceAll("+", "%2B")).get("token");
  take(linked);
  if (linked) history.replaceState(null, "", location.pathname);
  byId("token-form").onsubmit = (event) => {
    event.preventDefault();
    take(byId("token").value.trim());
    byId("token-form").hidden = true;
    retry();
  };
}

/**
 * Posts a body, and throws an error in the planner's words if that fails.
 * @param {string} path
 * @param {Blob} body
 * @param {AbortSignal} [signal]
 */
async function post(path, body, signal) {
  const isSendable = /^[ -~]+$/.test(token);
  const headers = {
    "Content-Type": "application/octet-stream",
    ...(isSendable && { Authorization: `Bearer ${token}` }),
  };
  const response = await fetch(`page/${path}`, { method: "POST", headers, body, signal }).catch(() => {
    throw new Error("The server does not answer. Is gvbp still running? Your input is kept.");
  });
  if (response.ok) return response;
  if (response.status === 401) {
    byId("token-form").hidden = false;
    reveal(byId("token"));
    throw new Error(token ? "That is not the server's token." : "The server needs its token first.");
  }
  if (response.status === 429) throw new Error("The server is busy. Try again in a moment.");
  const { error = `status ${response.status}` } = await response.json().catch(() => ({}));
  throw new Error(`The server refuses this: ${error}.`);
}

/**
 * A line of JSON, then the bytes of the files.
 * @param {import("./job.js").Job} job
 * @param {object} more
 */
function bodyOf({ file, binsFile, options, sides }, more) {
  const files = [file, binsFile].filter(Boolean);
  const head = { files: files.map(({ name, bytes }) => ({ name, length: bytes.byteLength })), options, sides, ...more };
  return new Blob([JSON.stringify(head), "\n", ...files.map(({ bytes }) => bytes)]);
}

/** @param {import("./job.js").Job} job @param {AbortSignal} signal @returns {Promise<Reading>} */
export const read = async (job, signal) => (await post("read", bodyOf(job, {}), signal)).json();

/**
 * Starts a search, and yields each line of its answer.
 * @param {import("./job.js").Job} job
 * @param {{id: string, seconds: number, isRepeatable: boolean}} search
 * @param {AbortSignal} signal
 * @returns {AsyncGenerator<any>}
 */
export async function* solve(job, search, signal) {
  const response = await post(
    "solve",
    bodyOf(job, { search: { ...search, isKnapsack: job.command === "knapsack" } }),
    signal,
  );
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  const next = () => reader.read().catch(() => ({ done: true }));
  let unfinished = "";
  for (let chunk = await next(); !chunk.done; chunk = await next()) {
    const lines = chunk.value.split("\n");
    lines[0] = unfinished + lines[0];
    unfinished = lines.pop();
    for (const line of lines) yield JSON.parse(line);
  }
}

/** Ends a search, whose answer then brings the best plan so far. @param {string} id */
export const stop = (id) => post("stop", new Blob([id]));
