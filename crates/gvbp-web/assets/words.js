// Numbers and names as people read and type them.

const MASS_UNITS = ["mg", "g", "kg", "t", "oz", "lb"];

/** @param {number | string} number @param {number} [digits] The most significant digits. */
export const formatted = (number, digits = 9) =>
  Number(number).toLocaleString("en", { maximumSignificantDigits: digits }).replaceAll(",", "\u202f");

/** @param {string} text */
export const capitalised = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/** @param {number} count @param {string} noun */
export const counted = (count, noun) => `${formatted(count)} ${noun}${count === 1 ? "" : "s"}`;

/** @param {string} name @param {string | null | undefined} unit */
export const withUnit = (name, unit) => (unit ? `${name} (${unit})` : name);

/** Whether a resource is a weight that is named after its unit. @param {string} resource */
export const isMassUnit = (resource) => MASS_UNITS.includes(resource);

/** @param {string} resource */
export const resourceName = (resource) =>
  isMassUnit(resource) ? withUnit("Weight", resource) : resource === "weight" ? "Weight" : resource;

/** @param {number} sides @returns {string[]} */
export const sideNames = (sides) =>
  Array.from({ length: sides }, (_, side) => (sides > 3 ? `Side ${side + 1}` : ["Length", "Width", "Height"][side]));

/**
 * A typed number in plain notation, or null if it is none. It may have a decimal comma, or be a fraction of an inch.
 * "1,250" is none, since it could be read in two ways.
 * @param {string} typed
 * @returns {string | null}
 */
export function plainNumber(typed) {
  const text = typed.trim();
  const [, whole = "0", parts, of] = text.match(/^(?:(\d+)[ -]+)?(\d+)\/(2|4|8|16|32|64)$/) ?? [];
  if (parts) return String(Number(whole) + Number(parts) / Number(of));
  if (!/^(\d+|\d*[.,]\d+|\d+[.,])$/.test(text) || /^[1-9]\d{0,2},\d{3}$/.test(text)) return null;
  return `0${text}`.replace(",", ".").replace(/^0+(?=\d)|\.$/g, "");
}
