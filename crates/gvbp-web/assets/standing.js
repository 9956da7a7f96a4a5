// The best packing and its bound, in words.

import { counted, formatted } from "./words.js";

/**
 * @typedef {object} Best
 * @property {number} bins
 * @property {number} unpacked
 * @property {number} objective The cost, or for the knapsack the profit.
 * @property {number | null} bound
 * @property {number | null} volumeGap With open sides, the share by which the bins' size is above its bound.
 * @property {boolean} countsBins Whether each bin type costs 1, so that a cost is a number of bins.
 * @property {string} [status] That of a finished search.
 */

/**
 * A value of the objective.
 * @param {number} value
 * @param {Best} best
 * @param {boolean} isKnapsack
 */
function amount(value, { countsBins }, isKnapsack) {
  if (isKnapsack) return `a profit of ${formatted(value)}`;
  return countsBins ? counted(value, "bin") : `a cost of ${formatted(value)}`;
}

/** @param {Best} best @param {boolean} isKnapsack */
export function summaryOf(best, isKnapsack) {
  const [bins, objective] = [counted(best.bins, "bin"), amount(best.objective, best, isKnapsack)];
  const left = best.status && best.unpacked > 0 ? `, and ${counted(best.unpacked, "item")} left out` : "";
  return `${bins === objective ? bins : `${bins} with ${objective}`}${left}`;
}

/**
 * The figures of a running search.
 * @param {Best} best
 * @param {boolean} isKnapsack
 * @returns {[string, string][]}
 */
export const figuresOf = (best, isKnapsack) =>
  [
    ["Best so far", summaryOf(best, isKnapsack)],
    ["Bound: no plan can beat", best.bound === null ? "not yet known" : amount(best.bound, best, isKnapsack)],
    best.volumeGap !== null && ["Size above its bound", `${formatted(100 * best.volumeGap, 2)}%`],
    best.unpacked > 0 && ["Left out", counted(best.unpacked, "item")],
  ].filter(Boolean);

/**
 * How good a finished plan is.
 * @param {Best} best
 * @param {boolean} isKnapsack
 */
export function verdictOn(best, isKnapsack) {
  if (best.status === "optimal" && isKnapsack) return "No plan is worth more.";
  // The proof is of the cost alone. A plan of that cost may still have smaller bins.
  if (best.status === "optimal") return best.countsBins ? "No plan needs fewer." : "No plan costs less.";
  if (best.status === "partial") return "The plan says why.";
  if (best.bound === best.objective && best.volumeGap !== null)
    return `Its size is at most ${formatted(100 * best.volumeGap, 2)}% above the least.`;
  return best.bound === null
    ? ""
    : `No plan can beat ${amount(best.bound, best, isKnapsack)}. More time may close the gap.`;
}
