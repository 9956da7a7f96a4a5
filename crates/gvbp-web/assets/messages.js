// Problems, warnings and remarks. Where one names a field, that is a button which leads there or makes the choice.

import { give } from "./answers.js";
import { fields } from "./catalogue.js";
import { button, byId, element, redraw, reveal } from "./dom.js";
import { replaced } from "./state.js";

/** @typedef {import("./server.js").Part} Part */

/** @param {string} option @returns {HTMLElement} */
function controlOf(option) {
  const stands = { column: "#columns select", capacity: "#bins [id$=limit-0]", bin: "#bins [id$=side-0]" };
  return byId(`field-${option}`) ?? (stands[option] && document.querySelector(stands[option])) ?? byId("bins-title");
}

/** @param {Part} part */
function partNode({ text, option, value }) {
  if (!option) return text;
  const choose = () => {
    give({ option, value });
    replaced();
    reveal(byId(value.startsWith("bin.") ? "bins-title" : "items-title"));
  };
  return button(text, value ? choose : () => reveal(controlOf(option)), { className: "link" });
}

/** @param {"error" | "warning" | "remark"} kind @param {Part[]} parts */
const message = (kind, parts) => element("p", { className: `message ${kind}` }, parts.map(partNode));

/**
 * The step whose field a message names first.
 * @param {Part[]} parts
 * @returns {"list" | "bins" | "rules" | undefined}
 */
function stepOf(parts) {
  const { option } = parts.find((part) => part.option) ?? {};
  const place = fields.find((field) => field.name === option)?.place;
  if (place === "bins" || parts[0].text.startsWith("Bins: ")) return "bins";
  return place && (place.endsWith("rules") ? "rules" : "list");
}

/**
 * @param {import("./server.js").Reading | null} reading
 * @param {string | null} failure
 * @param {import("./job.js").Fault[]} faults
 */
export function showMessages(reading, failure, faults) {
  const problems = {
    list: [],
    bins: faults.filter((fault) => !fault.isBlank).map(({ text }) => [{ text }]),
    rules: [],
  };
  if (failure) problems.list.push([{ text: failure }]);
  else if (reading?.problem && reading.items) problems[stepOf(reading.problem) ?? "bins"].push(reading.problem);
  else if (reading?.problem) problems.list.push([{ text: "The list cannot be read. " }, ...reading.problem]);
  for (const [step, own] of Object.entries(problems))
    redraw(`${step}-problem`, own, () => own.map((parts) => message("error", parts)));

  const notes = reading?.notes ?? [];
  const warnings = notes.filter((note) => note.isWarning).map((note) => note.parts);
  for (const step of ["list", "bins"]) {
    const own = warnings.filter((parts) => (stepOf(parts) === "bins") === (step === "bins"));
    redraw(`${step}-warnings`, own, () => own.map((parts) => message("warning", parts)));
  }
  const remarks = notes.filter((note) => !note.isWarning);
  redraw("remarks", remarks, () => remarks.map(({ parts }) => message("remark", parts)));
}
