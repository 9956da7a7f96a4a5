// Making and replacing elements. Text only ever becomes text nodes, so no name can turn into markup.

/** @typedef {Node | string | false | null | undefined} Child */
/** @typedef {[header: string, holdsNumbers: boolean, cell: (row: any) => string]} TableColumn */

/** @param {string} id @returns {any} */
export const byId = (id) => document.getElementById(id);

/**
 * An element. A key with a hyphen and `role` are attributes; the others are properties.
 * @param {string} tag
 * @param {Record<string, any>} [properties]
 * @param {...(Child | Child[])} children
 * @returns {any}
 */
export function element(tag, properties = {}, ...children) {
  const made = document.createElement(tag);
  made.append(...children.flat().filter(Boolean));
  for (const [key, value] of Object.entries(properties)) {
    if (value === undefined) continue;
    if (key.includes("-") || key === "role") made.setAttribute(key, value);
    else made[key] = value;
  }
  return made;
}

/** @param {string} text @param {() => void} onclick @param {Record<string, any>} [properties] */
export const button = (text, onclick, properties = {}) =>
  element("button", { type: "button", onclick, ...properties }, text);

/**
 * A menu of values with their labels. A value that is not among them is added, so that it shows.
 * @param {[string, string][]} choices
 * @param {string} value
 * @param {(value: string) => void} onChoice
 * @param {Record<string, any>} properties
 */
export function menu(choices, value, onChoice, properties) {
  const all = choices.some(([known]) => known === value) ? choices : [...choices, [value, value]];
  const options = all.map(([known, label]) => new Option(label, known));
  return element("select", { ...properties, value, onchange: (event) => onChoice(event.target.value) }, options);
}

/**
 * A control under its label.
 * @param {string} label
 * @param {HTMLElement} control
 * @param {string} [hint]
 */
export function labelled(label, control, hint) {
  const help = hint && element("small", { id: `${control.id}-hint`, className: "hint" }, hint);
  if (help) control.setAttribute("aria-describedby", help.id);
  return element("div", { className: "field" }, element("label", { htmlFor: control.id }, label), control, help);
}

/** What each container was last drawn from. @type {Map<string, string>} */
const drawn = new Map();

/**
 * Fills a container anew if what it shows has changed, and keeps the focus on the control with the same id.
 * @param {string} id
 * @param {unknown} shown
 * @param {() => Child | Child[]} draw
 */
export function redraw(id, shown, draw) {
  const [container, signature] = [byId(id), JSON.stringify([shown])];
  if (drawn.get(id) === signature) return;
  drawn.set(id, signature);
  const focused = container.contains(document.activeElement) && document.activeElement.id;
  container.replaceChildren(...[draw()].flat().filter(Boolean));
  if (focused) byId(focused)?.focus({ preventScroll: true });
}

/** Has every container drawn anew next time, after values have changed other than by typing. */
export const forgetDrawings = () => drawn.clear();

/** Moves the focus to a control, and opens the panel that hides it. @param {HTMLElement | null} control */
export function reveal(control) {
  control?.closest("details")?.setAttribute("open", "");
  control?.scrollIntoView({ block: "center" });
  control?.focus({ preventScroll: true });
}

/**
 * A table that scrolls, without the columns that are blank.
 * @param {string} name
 * @param {TableColumn[]} columns
 * @param {object[]} rows
 */
export function table(name, columns, rows) {
  const filled = columns.filter(([, , cell]) => rows.some(cell));
  const line = (tag, textOf) =>
    element(
      "tr",
      {},
      filled.map((column) => element(tag, { className: column[1] ? "number" : undefined }, textOf(column))),
    );
  const head = element(
    "thead",
    {},
    line("th", ([header]) => header),
  );
  const body = element(
    "tbody",
    {},
    rows.map((row) => line("td", ([, , cell]) => cell(row))),
  );
  return element(
    "div",
    { className: "scroll", tabIndex: 0, role: "region", "aria-label": name },
    element("table", {}, head, body),
  );
}

/**
 * One of a row of large figures.
 * @param {string} name
 * @param {string} value
 */
export const figure = (name, value) => element("li", {}, element("span", {}, name), " ", element("b", {}, value));
