// The slider over the cuts of each layout.

class Layout {
  constructor(section) {
    const all = (selector) => [...section.querySelectorAll(selector)];
    this.section = section;
    [this.cuts, this.tags, this.parts, this.rows] = ["[data-cut]", "[data-tag]", "[data-freed]", "[data-first]"].map(all);
    const figure = section.querySelector("figure");
    figure.append(document.getElementById("cut-controls").content.cloneNode(true));
    this.slider = figure.querySelector("input");
    this.caption = figure.querySelector("output");
    this.slider.max = this.cuts.length;

    const allCuts = this.cuts[0].parentNode;
    allCuts.insertAdjacentHTML("beforebegin", '<g class="saw"><path class="piece"/><path class="fence"/></g>');
    this.saw = allCuts.previousSibling;

    this.slider.addEventListener("input", () => this.show(this.slider.valueAsNumber));
    section.addEventListener("click", ({ target }) => {
      const { move, first, tag } = target.closest("[data-move], [data-first], [data-tag]")?.dataset ?? {};
      if (move) this.show(this.slider.valueAsNumber + Number(move));
      else if (first ?? tag) this.show(Number(first ?? tag));
    });
    this.show(0);
  }

  /** Shows the piece, the fence and the blade of a cut, or with 0 the whole layout. */
  show(wanted) {
    const number = Math.min(Math.max(wanted, 0), this.cuts.length);
    const cut = this.cuts[number - 1];
    this.slider.value = number;
    this.caption.textContent = cut
      ? `Cut ${number} of ${this.cuts.length}: ${cut.firstChild.textContent}`
      : "Slide, or use the arrow keys, to follow the cuts. The fence is blue.";
    this.slider.setAttribute("aria-valuetext", cut ? this.caption.textContent : "All cuts");
    this.section.classList.toggle("cutting", number > 0);
    // A piece has a left, top, width and height in each band.
    this.saw.firstChild.setAttribute("d", cut?.dataset.piece.replace(/(\S+) (\S+) (\S+) (\S+)/g, "M$1 $2h$3v$4H$1z") ?? "");
    this.saw.lastChild.setAttribute("d", cut ? `M${cut.dataset.fence}` : "");
    for (const mark of [...this.cuts, ...this.tags]) {
      const own = Number(mark.dataset.cut ?? mark.dataset.tag);
      mark.classList.toggle("later", number > 0 && own > number);
      mark.classList.toggle("current", own === number);
    }
    for (const part of this.parts) part.classList.toggle("uncut", number > 0 && part.dataset.freed > number);
    const current = this.rows.findLast((row) => row.dataset.first <= number);
    for (const row of this.rows) row.classList.toggle("current", row === current);
    if (current) this.reveal(current.cells[0]);
  }

  /** Scrolls the table of cuts, and not the page, until a cell shows. */
  reveal(cell) {
    const table = this.section.querySelector(".cuts");
    const top = cell.getBoundingClientRect().top - table.getBoundingClientRect().top;
    if (top < 40 || top > table.clientHeight - 40) table.scrollTop += top - table.clientHeight / 2;
  }
}

function addControls(parent) {
  for (const section of parent.querySelectorAll(".layout")) if (section.querySelector("[data-cut]")) new Layout(section);
}
