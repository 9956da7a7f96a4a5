// The items as they were read, and their totals.

import { element, figure, redraw, table } from "./dom.js";
import { formatted, isMassUnit, resourceName, sideNames, withUnit } from "./words.js";

const METRES = new Map([
  ["mm", 0.001],
  ["cm", 0.01],
  ["dm", 0.1],
  ["m", 1],
  ["in", 0.0254],
  ["ft", 0.3048],
  ["yd", 0.9144],
]);
const IMPERIAL = ["in", "ft", "yd"];
const MOST_TOTALS = 6;

/** @param {import("./server.js").Items | null} items @param {number} sides */
export function showRows(items, sides) {
  const totals = items && totalsOf(items, sides);
  redraw(
    "totals",
    totals,
    () =>
      totals &&
      element(
        "ul",
        { className: "figures" },
        totals.map((total) => figure(...total)),
      ),
  );
  redraw(
    "rows",
    items,
    () =>
      items && [
        rowTable(items, sides),
        items.rowCount > items.rows.length &&
          element(
            "p",
            { className: "hint" },
            `These are the first ${formatted(items.rows.length)} rows. The totals count all.`,
          ),
      ],
  );
}

/** @param {import("./server.js").Items} items @param {number} sides @returns {[string, string][]} */
function totalsOf({ unit, resources, rowCount, copies, space, loads }, sides) {
  const load = (resource, index) =>
    isMassUnit(resource)
      ? ["Weight", `${formatted(loads[index], 7)} ${resource}`]
      : [resourceName(resource), formatted(loads[index], 7)];
  const spaceName = withUnit(
    ["Length", "Area"][sides - 1] ?? "Volume",
    METRES.has(unit) ? null : (unit ?? "no unit is stated"),
  );
  const spaces = sides > 0 ? [[spaceName, describeSpace(space, unit, sides)]] : [];
  return [
    ["Rows", formatted(rowCount)],
    ["Items", formatted(copies)],
    ...resources.slice(0, MOST_TOTALS).map(load),
    ...spaces,
  ];
}

/**
 * In metres where the unit is known, and also in feet if it is not metric.
 * @param {number} space
 * @param {string | null} unit
 * @param {number} sides
 */
function describeSpace(space, unit, sides) {
  if (!METRES.has(unit)) return formatted(space, 12);
  const inUnit = (symbol) =>
    `${formatted(space * (METRES.get(unit) / METRES.get(symbol)) ** sides, 5)} ${symbol}${"  ²³⁴⁵⁶"[sides].trim()}`;
  return IMPERIAL.includes(unit) ? `${inUnit("ft")} (${inUnit("m")})` : inUnit("m");
}

/** @param {import("./server.js").Items} items @param {number} sides */
function rowTable({ unit, resources, rows }, sides) {
  const each = (resource) =>
    resourceName(resource) === resource ? resource : resourceName(resource).replace("Weight", "Weight of one");
  /** @type {import("./dom.js").TableColumn[]} */
  const columns = [
    ["Item", false, (row) => row.id],
    ["Description", false, (row) => row.description],
    ["Quantity", true, (row) => formatted(row.quantity)],
    ...sideNames(sides).map((name, side) => [withUnit(name, unit), true, (row) => row.size[side]]),
    ...resources.map((resource, index) => [each(resource), true, (row) => formatted(row.weights[index], 7)]),
    ["Rules", false, (row) => row.rules.join(", ")],
  ];
  return table("The rows as they were read", columns, rows);
}
