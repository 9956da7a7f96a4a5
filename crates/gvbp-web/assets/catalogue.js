// What the page offers: its fields, the meanings of columns, the presets and the examples.

/**
 * @typedef {object} Field
 * @property {string} name The flag that it stands for, if there is one.
 * @property {"reading" | "question" | "columns" | "bins" | "rules" | "more-rules" | "search"} place
 * @property {string} label
 * @property {number[]} [sides] The numbers of sides that it suits, if not all.
 * @property {[string, string][]} [choices] The values of its menu, with their labels.
 * @property {string} [initial] Its first value for a table, which has no rules of its own.
 * @property {string} [needs] The rule without which it does not apply.
 * @property {string} [unless] The choice beside which it does not apply.
 * @property {boolean} [repeats] Whether it takes a value on each line.
 * @property {boolean} [isLength]
 * @property {string} [hint]
 *
 * @typedef {{name: string, description: string, size: number[], unit: string, payload: number, payloadUnit: string}} Preset
 * @typedef {{title: string, summary: string, file: string, binsFile?: string, sides: number, bins: object[], rules: Record<string, string>}} Example
 */

/** @param {string} name */
const load = async (name) => (await fetch(`page/${name}.json`)).json();
const [form, built, samples] = await Promise.all(["fields", "build", "examples"].map(load));

/** @type {{fields: Field[], meanings: [string, string][]}} */
export const { fields, meanings } = form;
/** @type {{presets: Preset[], formats: string[], timeCap: number}} */
export const { presets, formats, timeCap } = built;
/** @type {Example[]} */
export const examples = samples;

/** The fields that suit items with so many sides. @param {number} sides */
export const fieldsFor = (sides) => fields.filter((field) => field.sides?.includes(sides) ?? true);
