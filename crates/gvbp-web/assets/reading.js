// Keeps the server's reading of the input up to date.

import { currentJob } from "./job.js";
import { read } from "./server.js";
import { save, state } from "./state.js";

/** Milliseconds after a change, in which the next may come before the server is asked. */
const PAUSE = 200;

/**
 * The last reading of this file, or why there is none.
 * @type {{reading: import("./server.js").Reading | null, failure: string | null}}
 */
export const latest = { reading: null, failure: null };
let [latestKey, latestStamp, pending, request] = ["", 0, Promise.resolve(), new AbortController()];

/**
 * Reads the input unless that has been done.
 * @param {() => void} onChange Hears when a reading starts and ends.
 */
export function refresh(onChange) {
  request.abort();
  request = new AbortController();
  const isNewFile = state.file?.stamp !== latestStamp;
  if (isNewFile && !(state.origin === "cells" && state.shape)) [latest.reading, latest.failure] = [null, null];
  latestStamp = state.file?.stamp;
  if (!isCurrent()) pending = update(latest.reading ? PAUSE : 0, request.signal).then(onChange);
  onChange();
}

/** Whether the last reading is that of the input as it is now. */
export const isCurrent = () =>
  !state.file || (latest.reading !== null && latest.failure === null && latestKey === currentJob().key);

/** Waits until no reading is under way. */
export async function settled() {
  for (let awaited; awaited !== pending;) await (awaited = pending);
}

/** @param {number} pause @param {AbortSignal} signal */
async function update(pause, signal) {
  await new Promise((resolve) => setTimeout(resolve, pause));
  try {
    signal.throwIfAborted();
    // The first reading gives the shape, and with it the bins and rules of the second.
    let [job, reading] = [null, null];
    for (let round = 0; round < 3 && job?.key !== currentJob().key; round++) {
      job = currentJob();
      reading = await read(job, signal);
      signal.throwIfAborted();
      if (reading.items || reading.columns.length > 0) state.shape = reading.shape;
    }
    [latest.reading, latest.failure, latestKey] = [reading, null, job.key];
    save();
  } catch (error) {
    if (!signal.aborted) latest.failure = error.message;
  }
}
