// The controls of the options: those on reading, the rules that fit the number of sides, and the search.

import { formats, timeCap } from "./catalogue.js";
import { byId, element, labelled, menu, redraw } from "./dom.js";
import { edited, fieldsInForce, isOpen, setValue, state, valueOf } from "./state.js";
import { sideNames, withUnit } from "./words.js";

/** @typedef {import("./catalogue.js").Field} Field */

/**
 * A menu of names, whose first entry leaves the choice to the reader.
 * @param {string[]} names
 * @returns {[string, string][]}
 */
export const automaticOr = (names) => [["", "Automatic"], ...names.map((name) => [name, name])];

/** @param {string} name @returns {(value: string) => void} */
const setter = (name) => (value) => {
  setValue(name, value);
  edited();
};

/**
 * A field with its label and hint.
 * @param {Field} field
 * @param {string | null} [unit]
 */
export function fieldControl({ name, label, choices, repeats, isLength, hint }, unit) {
  const [id, value] = [`field-${name}`, valueOf(name)];
  if (name === "open") return openSides(label, hint);
  const typed = {
    id,
    value,
    spellcheck: false,
    autocomplete: "off",
    oninput: (event) => setter(name)(event.target.value),
  };
  const control = choices
    ? menu(choices, value, setter(name), { id })
    : repeats
      ? element("textarea", { ...typed, rows: 2 })
      : element("input", typed);
  return labelled(withUnit(label, isLength && unit), control, repeats ? `${hint}. One on each line` : hint);
}

/** @param {string} label @param {string} hint */
function openSides(label, hint) {
  const onchange = () => setter("open")(boxes.flatMap((box, side) => (box.checked ? side : [])).join(","));
  const names = sideNames(state.shape.sides);
  const box = (_, side) =>
    element("input", {
      type: "checkbox",
      id: side ? `field-open-${side}` : "field-open",
      checked: isOpen(side),
      onchange,
    });
  const boxes = names.map(box);
  const choices = element(
    "div",
    { className: "checks" },
    boxes.map((each, side) => element("label", {}, each, names[side])),
  );
  return element(
    "fieldset",
    { className: "field" },
    element("legend", {}, label),
    choices,
    element("small", { className: "hint" }, hint),
  );
}

/** @param {import("./server.js").Reading | null} reading @param {string | null} unit */
export function showFields(reading, unit) {
  const { sides = 0, isTable = true } = state.shape ?? {};
  const sheets = reading?.sheets ?? [];
  const applies = ({ name }) =>
    (name !== "sheet" || sheets.length > 1) && (isTable || !["sides", "decimal"].includes(name));
  /** @param {Field} field @returns {Field} */
  const completed = (field) => {
    if (field.name === "sheet") return { ...field, choices: automaticOr(sheets) };
    if (field.name === "input-format") return { ...field, choices: automaticOr(formats) };
    if (field.name === "time-limit")
      return { ...field, choices: field.choices.filter(([seconds]) => Number(seconds) <= timeCap) };
    // An instance may have rules of its own, which hold unless others are chosen.
    if (isTable || !field.choices || !field.place.endsWith("rules")) return field;
    const lifted = { rotation: "none", "min-support": "0" }[field.name];
    const [[, plain], ...others] = field.choices;
    return { ...field, choices: [["", "As in the file"], ...(lifted ? [[lifted, plain]] : []), ...others] };
  };
  for (const place of ["reading", "rules", "more-rules", "search"]) {
    const own = fieldsInForce()
      .filter((field) => field.place === place && applies(field))
      .map(completed);
    redraw(place, [own, sides, place.endsWith("rules") && unit], () => own.map((field) => fieldControl(field, unit)));
  }
  const further = fieldsInForce().filter((field) => field.place === "more-rules" && valueOf(field.name).trim());
  const title = sides === 0 ? "Groups" : "More rules";
  byId("more-rules-panel").firstElementChild.textContent =
    further.length > 0 ? `${title}: ${further.map(({ label }) => label).join(", ")}` : title;
}
