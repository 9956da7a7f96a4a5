// The finished plan, with its downloads and its command line. It shows only while the input is its own.

import { commandLine } from "./command.js";
import { button, byId, element } from "./dom.js";
import { currentJob } from "./job.js";
import { fieldsInForce, state } from "./state.js";

/**
 * @typedef {object} Plan
 * @property {import("./job.js").Job} job
 * @property {Map<string, string>} files The text of each format, by its extension.
 * @property {string} summary
 * @property {[string, string][]} limits The flags that end the same search.
 * @property {boolean} wasStopped
 */

const DOWNLOADS = [
  ["html", "Plan (HTML)"],
  ["svg", "Picture (SVG)"],
  ["csv", "Table (CSV)"],
  ["json", "Data (JSON)"],
  ["txt", "Summary (text)"],
];
/** Milliseconds for which the address of a download lasts. */
const DOWNLOAD_LIFE = 60_000;

/** @type {Plan | null} */
let plan = null;
let isReplaced = false;

/** @param {string} name @param {BlobPart} contents */
function download(name, contents) {
  const href = URL.createObjectURL(new Blob([contents], { type: "application/octet-stream" }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_LIFE);
}

/** @param {Plan} finished */
export function takePlan(finished) {
  plan = finished;
  const { job, files } = plan;
  const stem = job.file.name.replace(/\.\w+$/, "");
  const offer = ([extension, label]) =>
    files.has(extension)
      ? button(label, () => download(`${stem}-plan.${extension}`, files.get(extension)), {
          id: `download-${extension}`,
        })
      : [];
  byId("downloads").replaceChildren(element("b", {}, "Download"), ...DOWNLOADS.flatMap(offer));
  showCommand(plan);

  const labels = fieldsInForce().map(({ name, label }) => [name, label]);
  const frame = element("iframe", { title: "The plan", sandbox: "allow-scripts allow-modals", src: "page/frame.html" });
  frame.addEventListener("load", () => frame.contentWindow.postMessage({ html: files.get("html"), labels }, "*"), {
    once: true,
  });
  byId("plan").replaceChildren(frame);
}

/** @param {Plan} plan */
function showCommand({ job, limits, wasStopped }) {
  const command = commandLine(job, limits);
  const isRepeatable = !wasStopped && limits.some(([flag]) => flag === "effort");
  const outcome = isRepeatable
    ? "It gives this very plan."
    : "A search by the clock may find another plan for the same job. A repeatable search that is not stopped gives the very same.";
  byId("command").textContent = command;
  byId("command-note").textContent = `Run it in a folder with the ${job.binsFile ? "files" : "file"} below. ${outcome}`;
  const copy = () => {
    getSelection().selectAllChildren(byId("command"));
    // Browsers offer the clipboard only to secure addresses. Elsewhere the command stays selected.
    navigator.clipboard?.writeText(command).catch(() => {});
  };
  const save = ({ name, bytes }) => button(`Save ${name}`, () => download(name, bytes), { className: "input-file" });
  byId("command-files").replaceChildren(
    button("Copy the command", copy),
    ...[job.file, job.binsFile].filter(Boolean).map(save),
  );
}

/** @param {{isSearching?: boolean}} [news] */
export function showPlan({ isSearching = isReplaced } = {}) {
  isReplaced = isSearching;
  if (plan && plan.job.file.stamp !== state.file?.stamp && state.origin !== "cells") plan = null;
  const isOwn = plan !== null && state.file !== null && plan.job.key === currentJob().key;
  byId("result").hidden = byId("plan").hidden = !isOwn || isSearching;
  byId("outdated").hidden = plan === null || isOwn || isSearching;
  const notice = plan
    ? `The input has changed since the last plan, which had ${plan.summary}. Pack again for a new one.`
    : "";
  if (byId("outdated").textContent !== notice) byId("outdated").textContent = notice;
}

export function watchPlan() {
  // The plan prints better by itself than as a part of this page.
  addEventListener("keydown", (event) => {
    if (event.key !== "p" || !(event.ctrlKey || event.metaKey) || byId("plan").hidden) return;
    event.preventDefault();
    byId("plan").firstElementChild.contentWindow.postMessage("print", "*");
  });
  addEventListener("message", ({ source, data }) => {
    const frame = byId("plan").firstElementChild;
    if (source === frame?.contentWindow && data.height > 0) frame.style.height = `${Number(data.height) + 2}px`;
  });
}
