// @ts-check
// Building blocks of a report page. Users' text enters the page only as text nodes.
"use strict";

/** @typedef {Node | string | null} Child */

/**
 * @param {string} selector a tag, then any classes: "div.card.scroll"
 * @param {...Child} children
 * @returns {HTMLElement}
 */
function el(selector, ...children) {
  const [tag, ...classes] = selector.split(".");
  const element = document.createElement(tag);
  if (classes.length > 0) element.classList.add(...classes);
  for (const child of children) if (child !== null) element.append(child);
  return element;
}

/**
 * @param {string} id
 * @param {string} title
 * @param {string} note
 * @param {...Child} children
 * @returns {HTMLElement}
 */
function section(id, title, note, ...children) {
  const element = el("section", el("h2", title), el("p.note", note), ...children);
  element.id = id;
  return element;
}

/** @type {(value: string, label: string) => HTMLElement} */
const tile = (value, label) => el("div.tile", el("b", value), el("span", label));

const PALETTE = ["#2563c9", "#e8791a", "#1a9e74", "#c23b82", "#7a5cd0", "#b39700", "#22a3c7",
                 "#8a5a3c", "#d33f3f", "#66748a", "#a6c920", "#1c2430"];

/** @type {(index: number) => string} */
const colour = (index) => PALETTE[index % PALETTE.length];

/** @type {(index: number, label: string) => HTMLElement} */
function swatch(index, label) {
  const box = el("i.swatch");
  box.style.background = colour(index);
  return el("span", box, label);
}

/** @type {(labels: string[]) => HTMLElement} */
const legend = (labels) => el("div.legend", ...labels.map((label, i) => swatch(i, label)));

/**
 * @param {string} label
 * @param {string[]} choices
 * @param {number} selected
 * @param {(index: number) => void} changed
 * @returns {HTMLElement}
 */
function picker(label, choices, selected, changed) {
  const select = document.createElement("select");
  select.append(...choices.map((choice) => el("option", choice)));
  select.selectedIndex = selected;
  select.addEventListener("change", () => changed(select.selectedIndex));
  return el("label", label, select);
}

/** @typedef {(value: number) => string} Format */

/** @type {Format} Three significant digits, or all those before the point. */
const figure = (value) => value.toLocaleString("en-US", Math.abs(value) >= 1000
    ? {maximumFractionDigits: 0} : {maximumSignificantDigits: 3});

/** @type {(step: number, units: string[]) => Format} */
const scaled = (step, units) => (value) => {
  let unit = 0;
  for (; Math.abs(value) >= step && unit + 1 < units.length; ++unit) value /= step;
  return value === 0 ? "0" : figure(value) + units[unit];
};

/** @type {Record<string, Format>} */
const FORMATS = {
  number: figure,
  count: scaled(1000, ["", " k", " M", " G"]),
  us: scaled(1000, [" µs", " ms", " s"]),
  bytes: scaled(1024, [" B", " KiB", " MiB", " GiB", " TiB"]),
  rate: scaled(1000, [" B/s", " kB/s", " MB/s", " GB/s"]),
  share: (value) => figure(value * 100) + "%",
  seconds: (value) => value >= 1 || value === 0 ? figure(value) + " s" : FORMATS.us(value * 1e6),
};

/** @type {(value: number | null | undefined, format: Format) => string} */
const show = (value, format) => typeof value === "number" ? format(value) : "–";

/** @type {(values: number[]) => number} */
const sum = (values) => values.reduce((total, value) => total + value, 0);

/**
 * @typedef {object} Cell
 * @property {Child} content
 * @property {number | string | null} order what the column sorts by; null goes last
 * @property {boolean} [best]
 */

/** @type {(value: number | null | undefined, format: Format) => Cell} */
const numberCell = (value, format) => ({content: show(value, format), order: value ?? null});

/**
 * A table that sorts by the heading that is clicked.
 * @param {{label: Child, text?: boolean}[]} columns
 * @param {Cell[][]} rows
 * @returns {HTMLElement}
 */
function sortableTable(columns, rows) {
  const align = (/** @type {number} */ column) => columns[column].text ? ".text" : "";
  const lines = rows.map((cells) => ({
    cells,
    element: el("tr", ...cells.map(
        (cell, i) => el("td" + align(i) + (cell.best ? ".best" : ""), cell.content))),
  }));
  const body = el("tbody", ...lines.map((line) => line.element));
  const headings = columns.map((column, i) => el("th" + align(i), el("button", column.label)));

  headings.forEach((heading, column) => heading.addEventListener("click", () => {
    const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
    for (const other of headings) other.removeAttribute("aria-sort");
    heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    lines.sort((first, second) => {
      const [a, b] = [first.cells[column].order, second.cells[column].order];
      if (a === null || b === null) return Number(a === null) - Number(b === null);
      return sign * (Number(a > b) - Number(a < b));
    });
    for (const line of lines) body.append(line.element);
  }));
  return el("div.card.scroll", el("table", el("thead", el("tr", ...headings)), body));
}

/**
 * Draws the page from its embedded data. The body's data-state says how that went.
 * @param {(data: any) => Child[]} draw
 */
function startPage(draw) {
  try {
    const data = JSON.parse(document.getElementById("data")?.textContent ?? "");
    document.body.append(el("main", ...draw(data)));
    drawPendingCharts();
    document.body.dataset.state = "ready";
  } catch (error) {
    document.body.append(el("p.callout.error", `This report could not be drawn: ${error}`));
    document.body.dataset.state = "failed";
  }
}
