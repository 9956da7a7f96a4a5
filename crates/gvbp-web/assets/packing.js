// One search: starting it, its progress, and Stop.

import { byId, figure, redraw, reveal } from "./dom.js";
import { currentJob } from "./job.js";
import { showPlan, takePlan } from "./plan.js";
import { isCurrent, latest, settled } from "./reading.js";
import { solve, stop } from "./server.js";
import { figuresOf, summaryOf, verdictOn } from "./standing.js";
import { edited, state, valueOf } from "./state.js";

/** @typedef {{id: string, job: import("./job.js").Job, request: AbortController, hasStarted: boolean, isStopped: boolean}} Search */

const USUAL_SECONDS = 5;
/** Milliseconds between two announcements to a screen reader. */
const ANNOUNCEMENTS = 3000;

/** @type {Search | null} */
let running = null;
/** How the last search ended, for as long as the input is the same. */
let ending = { key: "", text: "", isFailure: false };
let announced = 0;

/**
 * What keeps the input from being packed, and where to mend it.
 * @returns {{text: string, control: HTMLElement} | null}
 */
function obstacle() {
  const [fault] = currentJob().faults;
  const question = document.querySelector(".question.open select");
  const problem = document.querySelector("[id$=-problem] .error");
  if (latest.failure)
    return { text: `${latest.failure} Pack tries again.`, control: byId(byId("token-form").hidden ? "pack" : "token") };
  if (question) return { text: "A question is still open. Pack leads to it.", control: question };
  if (fault) return { text: fault.text, control: byId(fault.id) ?? byId("bins-title") };
  if (problem)
    return {
      text: "There is a problem with the input. Pack leads to it.",
      control: Object.assign(problem, { tabIndex: -1 }),
    };
  return latest.reading?.bins.length > 0 ? null : { text: "Choose a bin first.", control: byId("bins-title") };
}

export function showStatus() {
  // A search is given up with its list.
  if (running && running.job.file.stamp !== state.file?.stamp) running.request.abort();
  if (running || !state.file) return;
  const hasEnded = ending.key === currentJob().key;
  const isRead = isCurrent() || latest.failure !== null;
  byId("status").textContent = isRead ? (obstacle()?.text ?? (hasEnded ? ending.text : "Ready.")) : "Reading…";
  byId("status").classList.toggle("failed", hasEnded && ending.isFailure);
}

/** @param {string} text */
function announce(text) {
  byId("announcement").textContent = text;
  announced = performance.now();
}

/** @param {number} elapsed @param {import("./standing.js").Best | null} best */
function showProgress(elapsed, best) {
  const figures = best ? figuresOf(best, running.job.command === "knapsack") : [["Best so far", "none yet"]];
  redraw("best", figures, () => figures.map((each) => figure(...each)));
  byId("clock").value = elapsed;
  const advice =
    running.job.key === currentJob().key
      ? "Stop keeps the best plan so far."
      : "This search is for the input before your last change.";
  byId("status").textContent = running.isStopped ? "Stopping…" : `Packing… ${Math.floor(elapsed)} s. ${advice}`;
  if (best && performance.now() - announced > ANNOUNCEMENTS) announce(figures.map((each) => each.join(" ")).join(". "));
}

/** @param {Search | null} search */
function setRunning(search) {
  const hadFocus = [byId("pack"), byId("stop")].includes(document.activeElement);
  running = search;
  byId("status").classList.remove("failed");
  byId("pack").hidden = search !== null;
  byId("stop").hidden = byId("progress").hidden = search === null;
  if (hadFocus) byId(search ? "stop" : "pack").focus({ preventScroll: true });
}

/**
 * Follows a search to its plan, and says how it ended.
 * @param {Search} search
 * @returns {Promise<string>}
 */
async function follow(search) {
  const seconds = Number(valueOf("time-limit")) || USUAL_SECONDS;
  const files = new Map();
  const countsBins = latest.reading.bins.every(({ cost }) => Number(cost) === 1);
  const wanted = { id: search.id, seconds, isRepeatable: Boolean(valueOf("effort")) };
  for await (const event of solve(search.job, wanted, search.request.signal)) {
    search.request.signal.throwIfAborted();
    if (event.best) event.best.countsBins = countsBins;
    if (event.kind === "started") [search.hasStarted, byId("clock").max] = [true, event.seconds];
    if (event.kind === "progress") showProgress(event.elapsed, event.best);
    if (event.kind === "file") files.set(event.extension, event.text);
    if (event.kind === "failed") throw new Error(event.cause);
    if (event.kind === "done") {
      const [isKnapsack, { best, limits, wasStopped }] = [search.job.command === "knapsack", event];
      takePlan({ job: search.job, files, summary: summaryOf(best, isKnapsack), limits, wasStopped });
      return `${wasStopped ? "Stopped with the best plan so far" : "Done"}: ${summaryOf(best, isKnapsack)}. ${verdictOn(best, isKnapsack)}`;
    }
  }
  throw new Error("The connection to the server broke before the plan came.");
}

async function pack() {
  if (latest.failure) edited();
  await settled();
  if (running || !state.file) return;
  const hindrance = obstacle();
  if (hindrance) {
    announce(hindrance.text);
    return reveal(hindrance.control);
  }
  const id = crypto.getRandomValues(new Uint32Array(4)).join("-");
  const search = { id, job: currentJob(), request: new AbortController(), hasStarted: false, isStopped: false };
  setRunning(search);
  showPlan({ isSearching: true });
  showProgress(0, null);
  byId("status").textContent = "Waiting for the server…";
  announce("Packing.");
  const failed = (error) =>
    search.request.signal.aborted
      ? { text: "Stopped before there was a plan." }
      : { text: error.message, isFailure: true };
  ending = { key: search.job.key, isFailure: false, ...(await follow(search).then((text) => ({ text }), failed)) };
  const isWatching = document.activeElement === byId("stop");
  setRunning(null);
  showPlan({ isSearching: false });
  showStatus();
  announce(byId("outdated").hidden ? ending.text : "The search has ended.");
  if (isWatching && !byId("result").hidden) {
    byId("result").scrollIntoView();
    scrollBy(0, -byId("actions").offsetHeight - 14);
  }
}

export function watchPacking() {
  byId("pack").onclick = pack;
  byId("stop").onclick = ({ detail: clicks }) => {
    // Stop takes the place of Pack, so a double click on that would reach it.
    if (clicks > 1) return;
    const search = running;
    search.isStopped = true;
    if (search.hasStarted) stop(search.id).catch(() => (search.isStopped = false));
    else search.request.abort();
  };
  // A page that the browser keeps for its Back button would leave the search running.
  addEventListener("pagehide", () => running?.request.abort());
}
