// All that the planner has entered. Every change is kept in the browser, and announced.

import { fields, fieldsFor } from "./catalogue.js";
import { byId, forgetDrawings } from "./dom.js";
import { keep, restore } from "./storage.js";

/**
 * @typedef {{name: string, bytes: ArrayBuffer, stamp: number}} Upload The stamp tells it from other files of its name.
 * @typedef {{preset?: string, name: string, size: string[], limits: [string, string][], cost: string, stock: string}} Bin
 * @typedef {{bins: Bin[], binsFile: Upload | null, binColumns: [string, string][], rules: Record<string, string>}} Setup
 * @typedef {{sides: number, isTable: boolean, limits: string[]}} Shape What the form depends on.
 *
 * @typedef {object} State
 * @property {Upload | null} file
 * @property {string} cells What was pasted.
 * @property {"file" | "cells" | "example"} origin
 * @property {Record<string, string>} reading The options on how to read this file.
 * @property {[string, string][]} columns Headers, each with the field that it was given.
 * @property {import("./server.js").Question[]} questions Those that were answered.
 * @property {Shape | null} shape
 * @property {Record<string, Setup>} setups The bins and rules for each kind of list, which outlast the file.
 * @property {Record<string, string>} search
 */

/** @returns {Partial<State>} */
const unread = () => ({ reading: {}, columns: [], questions: [], shape: null });
/** @returns {State} */
const blank = () => ({ file: null, cells: "", origin: "file", setups: {}, search: {}, ...unread() });
const warnOfLoss = () => void (byId("unsaved").hidden = false);

/** @type {State} */
export const state = { ...blank(), ...(await restore().catch(warnOfLoss)) };
/** Announces `change`. */
export const changes = new EventTarget();

export const save = () => keep(state).catch(warnOfLoss);

/** To be called after a control has put its own value into the state. */
export function edited() {
  save();
  changes.dispatchEvent(new Event("change"));
}

/** To be called after any other change, which the controls do not show yet. */
export function replaced() {
  forgetDrawings();
  edited();
}

export function startOver() {
  Object.assign(state, blank());
  replaced();
}

/** @param {string} name @param {Blob} contents @returns {Promise<Upload>} */
export const upload = async (name, contents) => ({ name, bytes: await contents.arrayBuffer(), stamp: Math.random() });

/**
 * Takes another list. The planner's bins and rules stay, but not an example's.
 * @param {Upload | null} file
 * @param {State["origin"]} origin
 */
export function takeList(file, origin) {
  if (state.origin === "example" && state.shape) delete state.setups[kindOf(state.shape)];
  Object.assign(state, unread(), { file, origin });
}

/** @param {Shape} shape */
const kindOf = ({ sides, isTable }) => `${isTable ? "table" : "instance"} ${sides}`;

/** The bins and rules of the present list. @returns {Setup} */
export function setup() {
  const initial = state.shape?.isTable ? fieldsFor(state.shape.sides).filter((field) => field.initial) : [];
  const fresh = {
    bins: [],
    binsFile: null,
    binColumns: [],
    rules: Object.fromEntries(initial.map((field) => [field.name, field.initial])),
  };
  return state.shape ? (state.setups[kindOf(state.shape)] ??= fresh) : fresh;
}

/** @param {Partial<Bin>} given @returns {Bin} */
export const newBin = (given) => ({ name: "", size: [], limits: [], cost: "", stock: "", ...structuredClone(given) });

/**
 * The record that holds the value of a field.
 * @param {string} name
 * @returns {Record<string, string>}
 */
function holderOf(name) {
  const place = fields.find((field) => field.name === name)?.place;
  if (place === "search") return state.search;
  return place === "reading" || place === "question" || name === "bins-sheet" ? state.reading : setup().rules;
}

/** @param {string} name */
export const valueOf = (name) => holderOf(name)[name] ?? "";

/** The fields that suit the present list and the other rules. */
export const fieldsInForce = () =>
  fieldsFor(state.shape?.sides ?? 0).filter(
    ({ needs, unless }) => (!needs || valueOf(needs)) && !(unless && valueOf(unless)),
  );

/** Whether the bins are cut to fit along a side. @param {number} side */
export const isOpen = (side) =>
  fieldsInForce().some(({ name }) => name === "open") && valueOf("open").split(",").includes(String(side));

/** @param {string} name @param {string} value */
export function setValue(name, value) {
  holderOf(name)[name] = value;
  // Another sheet has other columns.
  if (name === "sheet") state.columns = [];
}
