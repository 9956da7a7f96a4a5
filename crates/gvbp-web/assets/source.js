// Where the list comes from: a file that is dropped or chosen, pasted cells, or an example.

import { examples } from "./catalogue.js";
import { byId, element } from "./dom.js";
import { newBin, replaced, setup, startOver, state, takeList, upload } from "./state.js";

/** A folder cannot be read, and is then refused as an empty file. @param {File} file */
const contentsOf = (file) => upload(file.name, file).catch(() => upload(file.name, new Blob()));

/** @param {File} file */
async function takeFile(file) {
  takeList(await contentsOf(file), "file");
  showCells(false);
  replaced();
}

/** @param {File} file */
async function takeBinsFile(file) {
  Object.assign(setup(), { binsFile: await contentsOf(file), binColumns: [] });
  state.reading["bins-sheet"] = "";
  replaced();
}

/** @param {string} cells */
function takeCells(cells) {
  const file = cells.trim()
    ? { name: "pasted.csv", bytes: new TextEncoder().encode(cells).buffer, stamp: Math.random() }
    : null;
  const header = (text) => text.trimStart().split("\n", 1)[0];
  // The choices of columns hold while only the rows are edited.
  if (state.origin === "cells" && file && header(cells) === header(state.cells)) state.file = file;
  else takeList(file, "cells");
  state.cells = cells;
  replaced();
}

/** @param {import("./catalogue.js").Example} example */
async function takeExample({ file, binsFile, sides, bins, rules }) {
  const fetched = async (name) => (name ? upload(name, await (await fetch(`page/examples/${name}`)).blob()) : null);
  const files = await Promise.all([file, binsFile].map(fetched));
  takeList(files[0], "example");
  state.shape = { sides, isTable: true, limits: bins.flatMap((bin) => bin.limits ?? []).map(([resource]) => resource) };
  Object.assign(setup(), { bins: bins.map(newBin), binsFile: files[1], binColumns: [], rules: { ...rules } });
  showCells(false);
  replaced();
}

/** @param {boolean} isShown */
function showCells(isShown) {
  byId("paste").hidden = !isShown;
  byId("paste-cells").setAttribute("aria-expanded", String(isShown));
  byId("cells").value = state.cells;
}

/**
 * Calls back with the file that is chosen in an input.
 * @param {string} id
 * @param {(file: File) => Promise<void>} take
 */
function watchInput(id, take) {
  const input = byId(id);
  input.onchange = async () => {
    if (input.files[0]) await take(input.files[0]);
    // The same file may be chosen again, after it was edited.
    input.value = "";
  };
}

/** A file may be dropped anywhere. On the step of the bins, it is theirs. */
function watchDrops() {
  const stepAt = (event) => event.target.closest?.("#bins-step") ?? byId("items-step");
  const mark = (step) =>
    document.querySelectorAll(".step").forEach((other) => other.classList.toggle("dropping", other === step));
  addEventListener("dragover", (event) => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    mark(stepAt(event));
  });
  addEventListener("dragleave", () => mark(null));
  addEventListener("drop", (event) => {
    const [file] = event.dataTransfer.files;
    mark(null);
    if (!file) return;
    event.preventDefault();
    (stepAt(event).id === "bins-step" ? takeBinsFile : takeFile)(file);
  });
}

export function watchSources() {
  watchDrops();
  watchInput("file", takeFile);
  watchInput("bins-file", takeBinsFile);
  byId("choose-file").onclick = () => byId("file").click();
  byId("paste-cells").onclick = () => {
    showCells(byId("paste").hidden);
    byId("cells").focus();
  };
  byId("cells").oninput = () => takeCells(byId("cells").value);
  // Once there is a list, a stray paste must not replace it.
  addEventListener("paste", (event) => {
    if (state.file || event.target.matches?.("input, textarea")) return;
    takeCells(event.clipboardData.getData("text/plain"));
    showCells(true);
  });
  byId("start-over").onclick = () => {
    if (state.origin !== "example" && !confirm("Forget the list, the bins and the rules?")) return;
    startOver();
    showCells(false);
    byId("choose-file").focus();
  };
  const offer = (example) =>
    element(
      "button",
      { type: "button", onclick: () => takeExample(example) },
      element("b", {}, example.title),
      " ",
      element("small", {}, example.summary),
    );
  byId("examples").append(...examples.map(offer));
  showCells(state.origin === "cells");
}

export function showSource() {
  document.body.classList.toggle("has-list", state.file !== null);
  byId("file-name").textContent = state.origin === "cells" ? "Pasted cells" : (state.file?.name ?? "");
  byId("choose-file").textContent = state.file ? "Choose another file" : "Choose a file";
  // An example must not replace the planner's own input by a slip.
  byId("examples").hidden = state.file !== null && state.origin !== "example";
  byId("start-over").hidden = byId("list").hidden = state.file === null;
}
