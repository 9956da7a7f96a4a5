// The controls of each bin, and the details on hover.

const KEYS = { ArrowLeft: "left", ArrowRight: "right", ArrowUp: "up", ArrowDown: "down", "+": "in", "=": "in", "-": "out", 0: "reset" };
const tip = document.getElementById("tip");
const controls = (name) => document.getElementById(name).content.cloneNode(true);
const texts = (row) => Array.from(row.cells, (cell) => cell.textContent.trim());

class Card {
  constructor(section) {
    this.figure = section.querySelector(".body figure");
    this.picture = this.figure.querySelector(".picture");
    this.table = section.querySelector(".list table");
    this.rows = this.table.tBodies[0].rows;
    this.section = section;
    this.picture.addEventListener("pointermove", (event) => this.hover(event));
    this.picture.addEventListener("pointerdown", (event) => this.hover(event));
    this.picture.addEventListener("pointerleave", (event) => (tip.hidden ||= event.pointerType !== "touch"));
    if (this.figure.dataset.solid) this.addView();
    if (this.rows.length > 1 && !section.matches(".sides-0")) this.addSteps();
    this.figure.addEventListener("click", (event) => this.act(event.target.dataset.action));
    if (colourSwitch) addEventListener("recoloured", () => this.cachedView?.recolour(this.items()));
  }

  /** The name and the colour of each step. */
  items() {
    return Array.from(this.rows, ({ cells, dataset }) => ({ name: dataset.id ?? cells[1].textContent, colour: channels(cells[1].firstChild) }));
  }

  /** The 3D view, which is made when it is first needed. */
  get view() {
    return this.figure.dataset.solid && (this.cachedView ??= new View(this.figure, this.items()));
  }

  addView() {
    const picture = this.picture;
    this.figure.append(controls("view-controls"));
    picture.tabIndex = 0;
    picture.addEventListener("pointerdown", (event) => this.view.press(event));
    for (const name of ["pointerup", "pointercancel"]) {
      picture.addEventListener(name, (event) => this.view.pointers.delete(event.pointerId));
    }
    picture.addEventListener("keydown", (event) => {
      if (!KEYS[event.key] || event.ctrlKey || event.metaKey || event.altKey) return;
      event.preventDefault();
      this.view.act(KEYS[event.key]);
    });
    // The wheel scrolls the page, until the picture has been clicked.
    picture.addEventListener("wheel", (event) => {
      if (!event.ctrlKey && !event.metaKey && document.activeElement !== picture) return;
      event.preventDefault();
      this.view.magnify(Math.exp(-clamp(event.deltaY, -25, 25) / 120), this.view.place(event));
      this.view.draw();
    }, { passive: false });
  }

  addSteps() {
    this.figure.append(controls("step-controls"));
    this.slider = this.figure.querySelector("input");
    this.caption = this.figure.querySelector("output");
    this.slider.max = this.rows.length;
    this.slider.value = this.rows.length;
    this.caption.textContent = "Slide back to follow the order step by step.";
    this.slider.addEventListener("input", () => this.show(this.slider.valueAsNumber));
    this.table.tBodies[0].addEventListener("click", (event) => this.show(event.target.closest("tr").sectionRowIndex + 1));
  }

  act(action) {
    if (action === "back" || action === "next") this.show(this.slider.valueAsNumber + (action === "next" ? 1 : -1));
    else if (action) this.view.act(action);
  }

  /** What a row loads, and where. */
  describe(row) {
    const [headers, cells] = [this.table.tHead.rows[0], row].map(texts);
    if (!this.section.matches(".bay")) return `${cells[1]}, ${cells[3]}, at ${cells[2]}`;
    const distances = headers.flatMap((header, column) => (header.startsWith("From") ? `${cells[column]} ${header.toLowerCase()}` : []));
    return `${cells[1]}, ${cells[2]}; ${distances.join(", ")}`;
  }

  /** Shows the bin as it is after a step. */
  show(wanted) {
    const step = clamp(wanted, 0, this.rows.length);
    const row = this.rows[step - 1];
    this.slider.value = step;
    this.caption.textContent = row ? `Step ${step} of ${this.rows.length}: ${this.describe(row)}` : "The empty bin.";
    this.table.querySelector(".current")?.classList.remove("current");
    row?.classList.add("current");
    this.view?.load(step, step);
    for (const shape of this.section.querySelectorAll(`${this.view ? ".deck" : ".picture"} [data-step]`)) {
      shape.classList.toggle("later", shape.dataset.step > step);
      shape.classList.toggle("current", Number(shape.dataset.step) === step);
    }
  }

  /** Shows the row of the item under the pointer. */
  hover(event) {
    const dragged = event.type === "pointermove" && this.view && this.view.drag(event);
    const step = dragged ? 0 : this.view ? this.view.stepAt(event) : event.target.closest("[data-step]")?.dataset.step;
    tip.hidden = !step;
    if (!step) return;
    const [headers, cells] = [this.table.tHead.rows[0], this.rows[step - 1]].map(texts);
    const lines = cells.map((text, column) => text && column !== 1 && `${headers[column]}: ${text}`);
    tip.textContent = [cells[1], ...lines.filter(Boolean)].join("\n");
    tip.style.left = "0";
    const { width, height } = tip.getBoundingClientRect();
    tip.style.left = `${clamp(event.clientX + 14, 0, document.documentElement.clientWidth - width - 4)}px`;
    tip.style.top = `${event.clientY - height - 14 > 0 ? event.clientY - height - 14 : event.clientY + 20}px`;
  }
}

function addControls(parent) {
  if (isByProduct()) swapColours(parent);
  for (const section of parent.querySelectorAll(".bin")) if (section.querySelector(".picture") && section.querySelector(".list")) new Card(section);
}

addEventListener("scroll", () => (tip.hidden = true));
addEventListener("pointerdown", () => (tip.hidden = true), true);
