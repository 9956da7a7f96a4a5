// The bins: presets, typed ones, and those of a file or a sheet.

import { fields, presets } from "./catalogue.js";
import { button, byId, element, labelled, redraw, table } from "./dom.js";
import { automaticOr, fieldControl } from "./fields.js";
import { controlId } from "./job.js";
import { edited, isOpen, newBin, replaced, setValue, setup, state, valueOf } from "./state.js";
import { formatted, resourceName, sideNames, withUnit } from "./words.js";

/** For each number of sides up to three: what the bins are, and what one is called. */
const KINDS = [
  ["servers, or anything with limits", "bin"],
  ["bars or rolls", "bar"],
  ["sheets or floors", "sheet"],
  ["containers, trucks, pallets or cartons", "bin"],
];

/** @param {string} name */
const fieldNamed = (name) => fields.find((field) => field.name === name);
/** @param {string} resource */
const limitName = (resource) =>
  resourceName(resource) === resource ? `Max ${resource}` : resourceName(resource).replace("Weight", "Max load");

/**
 * @param {import("./server.js").Reading | null} reading
 * @param {string | null} unit
 * @param {import("./job.js").Fault[]} faults
 */
export function showBins(reading, unit, faults) {
  const { bins, binsFile, binColumns } = setup();
  const [kinds, noun] = KINDS[state.shape.sides] ?? ["", "bin"];
  const typed = binsFile ? [] : bins;
  const hasPresets = state.shape.sides === 3 && !binsFile;
  byId("bins-kind").textContent = kinds;
  redraw("presets", hasPresets, () => hasPresets && presetChoices());
  redraw("bins", [state.shape, typed.length, unit, valueOf("open"), valueOf("task")], () =>
    typed.map((bin, position) => binRow(bin, position, unit, noun)),
  );
  for (const input of byId("bins").querySelectorAll("input"))
    input.ariaInvalid = String(faults.some((fault) => fault.id === input.id && !fault.isBlank));

  const listed = typed.length === 0 ? (reading?.bins ?? []) : [];
  redraw("bins-in-files", [binsFile?.name, listed, binColumns, unit], () => [
    (binsFile || listed.length > 0) && origin(binsFile),
    listed.length > 0 && binTable(listed, unit),
    binColumns.length > 0 && columnChoices(binColumns),
  ]);
  const sheets = reading?.binSheets ?? [];
  redraw("bin-sources", [state.shape.sides, Boolean(binsFile), sheets, unit], () => [
    !binsFile &&
      button(state.shape.sides === 3 ? "Type a size" : `Add a ${noun}`, () => addBin(unit), { id: "add-bin" }),
    button("Bins from a file", () => byId("bins-file").click(), { id: "field-bins" }),
    sheets.length > 1 && fieldControl({ ...fieldNamed("bins-sheet"), choices: automaticOr(sheets) }),
    state.shape.sides > 0 && fieldControl(fieldNamed("unit")),
  ]);
}

/** @param {string | null} unit */
function addBin(unit) {
  const { bins } = setup();
  bins.push(newBin({}));
  // The typed numbers keep their unit when another list comes.
  if (fieldNamed("unit").choices.some(([symbol]) => symbol === unit)) setValue("unit", unit);
  replaced();
  byId(controlId(bins.length - 1, "name")).focus();
}

function presetChoices() {
  const choice = ({ name, description, size, unit, payload, payloadUnit }) => {
    const onchange = ({ target }) => {
      setup().bins = target.checked
        ? [...setup().bins, newBin({ preset: name })]
        : setup().bins.filter((bin) => bin.preset !== name);
      replaced();
    };
    const box = element("input", {
      type: "checkbox",
      id: `preset-${name}`,
      checked: setup().bins.some((bin) => bin.preset === name),
      onchange,
    });
    const figures = `${size.join(" × ")} ${unit}, ${formatted(payload)} ${payloadUnit}`;
    return element("label", {}, box, element("b", {}, description), element("small", {}, figures));
  };
  const legend = element("legend", {}, "Standard sizes, with typical figures. Tick all that you can use.");
  return element("fieldset", {}, legend, element("div", { className: "cards" }, presets.map(choice)));
}

/**
 * @param {import("./state.js").Bin} bin
 * @param {number} position
 * @param {string | null} unit
 * @param {string} noun
 */
function binRow(bin, position, unit, noun) {
  const input = (part, label, value, placeholder, set) => {
    const oninput = ({ target }) => {
      set(target.value);
      edited();
    };
    const inputMode = part === "name" || unit === "in" ? "text" : "decimal";
    return labelled(
      label,
      element("input", {
        id: controlId(position, part),
        value: value ?? "",
        placeholder,
        inputMode,
        autocomplete: "off",
        oninput,
      }),
    );
  };
  const preset = presets.find(({ name }) => name === bin.preset);
  const side = (name, axis) =>
    input(
      `side-${axis}`,
      withUnit(name, unit),
      bin.size[axis],
      isOpen(axis) ? "no limit" : "",
      (text) => (bin.size[axis] = text),
    );
  const limit = (resource, index) => {
    const usual =
      preset && resourceName(resource) !== resource ? `${preset.payload} ${preset.payloadUnit}` : "no limit";
    const set = (text) => (bin.limits = [...new Map(bin.limits).set(resource, text)]);
    return input(`limit-${index}`, limitName(resource), new Map(bin.limits).get(resource), usual, set);
  };
  const remove = () => {
    setup().bins.splice(position, 1);
    replaced();
    byId("add-bin").focus();
  };
  const title = preset?.description ?? `${noun} ${position + 1}`;
  return element(
    "div",
    { className: "bin", role: "group", "aria-label": title },
    preset
      ? element("p", {}, element("b", {}, title), element("small", {}, `${preset.size.join(" × ")} ${preset.unit}`))
      : [
          input("name", "Name", bin.name, "optional", (text) => (bin.name = text)),
          ...sideNames(state.shape.sides).map(side),
        ],
    state.shape.limits.map(limit),
    input("cost", "Cost", bin.cost, "1", (text) => (bin.cost = text)),
    input("stock", "In stock", bin.stock, valueOf("task") ? "1" : "no limit", (text) => (bin.stock = text)),
    button("Remove", remove, { "aria-label": `Remove ${title}` }),
  );
}

/** @param {import("./state.js").Upload | null} binsFile */
function origin(binsFile) {
  const remove = () => {
    Object.assign(setup(), { binsFile: null, binColumns: [] });
    setValue("bins-sheet", "");
    replaced();
    byId("field-bins").focus();
  };
  if (!binsFile) return element("p", {}, "These bins come with the list. Any that you add replace them.");
  return element(
    "p",
    {},
    "From ",
    element("b", {}, binsFile.name),
    " ",
    button("Remove", remove, { className: "link", "aria-label": "Remove the file of bins" }),
  );
}

/** @param {[string, string][]} binColumns */
function columnChoices(binColumns) {
  const undo = () => {
    setup().binColumns = [];
    replaced();
  };
  const chosen = binColumns.map(([header, field]) => `“${header}” as ${field}`).join(", ");
  return element("p", {}, `You chose ${chosen}. `, button("Undo", undo, { className: "link" }));
}

/** @param {import("./server.js").BinType[]} bins @param {string | null} unit */
function binTable(bins, unit) {
  const resources = [...new Set(bins.flatMap((bin) => bin.limits.map(([resource]) => resource)))];
  /** @type {import("./dom.js").TableColumn[]} */
  const columns = [
    ["Name", false, (bin) => bin.id],
    ["Material", false, (bin) => bin.material],
    [withUnit("Size", unit), false, (bin) => bin.size.map((side) => side ?? "any").join(" × ")],
    ...resources.map((resource) => [
      limitName(resource),
      true,
      (bin) => new Map(bin.limits).get(resource) ?? "no limit",
    ]),
    ["Cost", true, (bin) => bin.cost],
    ["In stock", true, (bin) => String(bin.stock ?? (valueOf("task") ? 1 : "no limit"))],
  ];
  return table("The bins as they were read", columns, bins);
}
