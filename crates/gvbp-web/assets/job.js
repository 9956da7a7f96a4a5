// From the planner's input to files and options, as the command line takes them.

import { fieldsInForce, isOpen, setup, state, valueOf } from "./state.js";
import { plainNumber, sideNames } from "./words.js";

/**
 * @typedef {object} Job
 * @property {"pack" | "knapsack"} command
 * @property {import("./state.js").Upload} file
 * @property {import("./state.js").Upload | null} binsFile
 * @property {[string, string][]} options Flags with their texts.
 * @property {number | null} sides The number of sides, if the planner chose it.
 * @property {Fault[]} faults
 * @property {string} key It is equal for equal jobs.
 *
 * @typedef {{id: string, text: string, isBlank: boolean}} Fault A control of a bin that lacks a number.
 * @typedef {{preset?: string, name: string, size: (string | null)[], limits: [string, string][], cost: string, stock: string}} CheckedBin
 */

/**
 * The id of a bin's control.
 * @param {number} position
 * @param {string} part
 */
export const controlId = (position, part) => `bin-${position}-${part}`;

/** The job of the present input, which must have a file. @returns {Job} */
export function currentJob() {
  const { bins, binsFile, binColumns } = setup();
  const faults = [];
  const checked = binsFile ? [] : bins.map((bin, position) => check(bin, position, faults));
  const typed = faults.length > 0 ? [] : checked;
  const listed = differ(typed) ? asJson(typed) : null;
  const options = [
    ...(listed ? [] : asOptions(typed)),
    ...fieldOptions(),
    ...state.columns.map(([header, field]) => ["column", `${field}=${header}`]),
    ...binColumns.map(([header, field]) => ["column", `bin.${field}=${header}`]),
  ];
  const command = valueOf("task") || "pack";
  const sides = valueOf("sides") ? Number(valueOf("sides")) : null;
  const key = JSON.stringify([command, state.file.stamp, binsFile?.stamp, listed, options, sides, faults]);
  const made = listed && { name: "bins.json", bytes: new TextEncoder().encode(listed).buffer, stamp: 0 };
  return { command, file: state.file, binsFile: namedApart(binsFile ?? made), options, sides, faults, key };
}

/** @param {import("./state.js").Upload | null} binsFile */
const namedApart = (binsFile) =>
  binsFile?.name === state.file.name ? { ...binsFile, name: `bins-${binsFile.name}` } : binsFile;

/** @returns {[string, string][]} */
function fieldOptions() {
  const isOption = ({ name, place }) => place !== "search" && name !== "sides";
  const texts = (field) =>
    valueOf(field.name)
      .split("\n")
      .map((text) => text.trim())
      .filter(Boolean);
  const option = (field) => (text) => [field.name, (field.isLength && plainNumber(text)) || text];
  return fieldsInForce()
    .filter(isOption)
    .flatMap((field) => texts(field).map(option(field)));
}

/**
 * @param {import("./state.js").Bin} bin
 * @param {number} position
 * @param {Fault[]} faults
 * @returns {CheckedBin}
 */
function check(bin, position, faults) {
  const name = bin.name.trim();
  const owner = bin.preset ?? (name || `bin ${position + 1}`);
  const fault = (part, text, isBlank) => faults.push({ id: controlId(position, part), text, isBlank });
  const number = (part, label, typed = "", form = /./) => {
    const plain = typed.trim() && plainNumber(typed);
    const expected = part === "stock" ? "a whole number" : "a number such as 1250, 27.5 or 23 5/8";
    if (plain === null || (plain && !form.test(plain)))
      fault(part, `The ${label} of ${owner} must be ${expected}.`, false);
    return plain ?? "";
  };
  const side = (label, axis) => {
    const isBlank = !bin.size[axis]?.trim();
    if (isBlank && !isOpen(axis)) fault(`side-${axis}`, `Enter the ${label.toLowerCase()} of ${owner}.`, true);
    return isBlank ? null : number(`side-${axis}`, label.toLowerCase(), bin.size[axis], /[1-9]/);
  };
  const size = bin.preset ? [] : sideNames(state.shape.sides).map(side);
  const limit = (resource, index) => [
    resource,
    number(`limit-${index}`, `limit on ${resource}`, new Map(bin.limits).get(resource)),
  ];
  const limits = state.shape.limits.map(limit).filter(([, amount]) => amount);
  if (state.shape.sides === 0 && limits.length === 0) fault("limit-0", `Enter at least one limit of ${owner}.`, true);
  return {
    preset: bin.preset,
    name,
    size,
    limits,
    cost: number("cost", "cost", bin.cost),
    stock: number("stock", "stock", bin.stock, /^\d+$/),
  };
}

/**
 * Whether the bins need a file, since flags give all the same limits, cost and stock, and name only bins with sides.
 * @param {CheckedBin[]} bins
 */
function differ(bins) {
  const terms = new Set(bins.map(({ limits, cost, stock }) => JSON.stringify([limits, cost, stock])));
  return terms.size > 1 || (state.shape?.sides === 0 && (bins.length > 1 || Boolean(bins[0]?.name)));
}

/** @param {CheckedBin[]} bins @returns {[string, string][]} */
function asOptions(bins) {
  if (bins.length === 0) return [];
  const [{ limits, cost, stock }] = bins;
  const sized = ({ name, size }) =>
    size.length > 0 && `${name && `${name}=`}${size.map((side) => side ?? "_").join("x")}`;
  return [
    ...bins.map((bin) => (bin.preset ? ["preset", bin.preset] : ["bin", sized(bin)])),
    ...limits.map(([resource, amount]) => ["capacity", `${resource}=${amount}`]),
    ["bin-cost", cost],
    ["bin-count", stock],
  ].filter(([, text]) => text);
}

/** A file of bins, with the digits as they were typed. @param {CheckedBin[]} bins */
function asJson(bins) {
  const object = (entries) =>
    `{${entries
      .filter(([, text]) => text)
      .map(([key, text]) => `${JSON.stringify(key)}: ${text}`)
      .join(", ")}}`;
  const line = ({ preset, name, size, limits, cost, stock }) =>
    object([
      ["preset", preset && JSON.stringify(preset)],
      ["id", name && JSON.stringify(name)],
      ["size", size.length > 0 && `[${size.map(String).join(", ")}]`],
      ["capacity", limits.length > 0 && object(limits)],
      ["cost", cost],
      ["count", stock],
    ]);
  return `{"bins": [\n  ${bins.map(line).join(",\n  ")}\n]}\n`;
}
