// The columns of a table, each with its first cells and a menu of what it holds.

import { chooseColumn } from "./answers.js";
import { meanings } from "./catalogue.js";
import { button, byId, element, labelled, menu, redraw } from "./dom.js";
import { edited, replaced, setup, state } from "./state.js";
import { capitalised, resourceName } from "./words.js";

/** @param {import("./server.js").Reading | null} reading */
export function showColumns(reading) {
  const columns = reading?.columns ?? [];
  const lacksSides = columns.length > 0 && reading.shape.sides === 0 && setup().bins.length === 0 && !setup().binsFile;
  const reset = () => {
    state.columns = [];
    replaced();
  };
  byId("columns-panel").hidden = columns.length === 0 && state.columns.length === 0;
  redraw("columns", [columns, state.columns, lacksSides], () => [
    lacksSides &&
      element(
        "p",
        { className: "message warning" },
        "No column is known as a length, width or height. If the items have a size, choose those columns here.",
      ),
    element(
      "div",
      { className: "cards" },
      columns.map((column) => card(column, reading.shape.limits)),
    ),
    state.columns.length > 0 && button("Undo my choices of columns", reset, { id: "reset-columns", className: "link" }),
  ]);
}

/**
 * What the reader took a column as.
 * @param {string} taken
 * @param {string[]} limits
 */
function describe(taken, limits) {
  const resource = taken.replace(/^the weight /, "");
  if (resource === taken && !limits.includes(taken))
    return new Map(meanings).get(taken) ?? capitalised(taken.replaceAll("_", " "));
  return resourceName(resource) === resource ? "Limited amount" : resourceName(resource);
}

/** @param {import("./server.js").Column} column @param {string[]} limits */
function card({ header, number, title, taken, cells }, limits) {
  const chosen = new Map(state.columns).get(header) ?? "";
  const automatic = chosen ? "Automatic" : taken ? describe(taken, limits) : "Not used";
  const ownName = title.replace(/[=\s]+/g, " ").trim() || `column ${number}`;
  const resource = meanings.some(([field]) => field === ownName) ? [] : [[ownName, "Limited amount"]];
  const choose = (field) => {
    chooseColumn(state.columns, header, field);
    edited();
  };
  const control = menu([["", automatic], ...meanings, ...resource], chosen, choose, { id: `column-${number}` });
  const field = labelled(title, control, cells.join(" · ") || "empty");
  field.classList.toggle("unused", !taken && (chosen === "" || chosen === "ignore"));
  field.title = title;
  return field;
}
