// Answers to questions, and choices of columns, as changes of the state.

import { latest } from "./reading.js";
import { setValue, setup, state, valueOf } from "./state.js";

/**
 * The list that a `FIELD=HEADER` belongs in, with its header and its field.
 * @param {string} choice
 * @returns {[[string, string][], string, string]}
 */
function parse(choice) {
  const [, prefix, field, given] = choice.match(/^(bin\.)?([^=]*)=(.*)$/s);
  if (prefix) return [setup().binColumns, given, field];
  const columns = latest.reading?.columns ?? [];
  const column = columns.find(({ title }) => title === given) ?? columns.find(({ number }) => String(number) === given);
  return [state.columns, column?.header ?? given, field];
}

/**
 * Gives a column a field, or with a blank one leaves it to the reader.
 * @param {[string, string][]} choices
 * @param {string} header
 * @param {string} field
 */
export function chooseColumn(choices, header, field) {
  const others = choices.filter(([chosen]) => chosen !== header);
  choices.splice(0, choices.length, ...others, ...(field ? [[header, field]] : []));
}

/** @param {{option: string, value: string}} answer */
export function isGiven({ option, value }) {
  if (option !== "column") return valueOf(option) === value;
  const [choices, header, field] = parse(value);
  // A later answer may have added a unit, as in "weight (kg)".
  return choices.some(([chosen, as]) => chosen === header && (as === field || as.startsWith(`${field} (`)));
}

/** @param {{option: string, value: string}} answer */
export function give({ option, value }) {
  if (option === "column") chooseColumn(...parse(value));
  else setValue(option, value);
}

/** @param {{option: string, value: string}} answer */
export function withdraw({ option, value }) {
  if (option !== "column") return setValue(option, "");
  const [choices, header] = parse(value);
  chooseColumn(choices, header, "");
}
