// @ts-check
// The house style for Chart.js.
"use strict";

/** @type {any} */
const ChartJs = /** @type {any} */ (globalThis).Chart;

ChartJs.defaults.animation = false;
ChartJs.defaults.maintainAspectRatio = false;
ChartJs.defaults.color = "#5d6879";
ChartJs.defaults.borderColor = "#eceff3";
ChartJs.defaults.font.size = 11;
ChartJs.defaults.elements.line.borderWidth = 1.75;
ChartJs.defaults.plugins.legend.display = false;
Object.assign(ChartJs.defaults.plugins.legend.labels, {boxWidth: 10, boxHeight: 10});
ChartJs.defaults.interaction.intersect = false;

/** Draws a whisker of ±dataset.errors[i] on each point or bar. */
ChartJs.register({
  id: "errorBars",
  afterDatasetDraw(/** @type {any} */ chart, /** @type {any} */ {index, meta}) {
    const {data, errors} = chart.data.datasets[index];
    const {ctx, chartArea, scales} = chart;
    /** @type {(value: number) => number} */
    const pixel = (value) => Math.max(chartArea.top, Math.min(
        chartArea.bottom, scales.y.getPixelForValue(Math.max(value, scales.y.min))));
    ctx.save();
    ctx.strokeStyle = "#1c2430";
    ctx.beginPath();
    errors?.forEach((/** @type {number | null} */ error, /** @type {number} */ i) => {
      if (!error) return;
      const x = meta.data[i].x;
      const ends = [pixel(data[i] - error), pixel(data[i] + error)];
      ctx.moveTo(x, ends[0]);
      ctx.lineTo(x, ends[1]);
      for (const y of ends) {
        ctx.moveTo(x - 3, y);
        ctx.lineTo(x + 3, y);
      }
    });
    ctx.stroke();
    ctx.restore();
  },
});

/** @type {(value: number) => boolean} */
const isDecade = (value) => Math.abs(Math.log10(value) - Math.round(Math.log10(value))) < 1e-9;

/** @type {(format: Format, title?: string, more?: object) => object} */
const linearAxis = (format, title = "", more = {}) => ({
  type: "linear",
  beginAtZero: true,
  title: {display: title !== "", text: title},
  ticks: {
    callback: format, maxTicksLimit: 7, autoSkipPadding: 12, maxRotation: 0, includeBounds: false,
  },
  ...more,
});

/** @type {(format: Format, title?: string, more?: object) => object} */
const logAxis = (format, title = "", more = {}) => ({
  type: "logarithmic",
  title: {display: title !== "", text: title},
  ticks: {callback: format, maxRotation: 0},
  afterBuildTicks(/** @type {any} */ axis) {
    /** @type {{value: number}[]} */
    const decades = axis.ticks.filter((/** @type {any} */ tick) => isDecade(tick.value));
    if (decades.length >= 2) axis.ticks = decades;
  },
  ...more,
});

/** @type {(max: number) => object} From nothing to `max` bytes, in quarters. */
const bytesAxis = (max) =>
  linearAxis(FORMATS.bytes, "", {max, ticks: {callback: FORMATS.bytes, stepSize: max / 4}});

/**
 * A logarithmic axis where the values span too much for a linear one.
 * @type {(values: (number | null)[], format: Format, title?: string) => object}
 */
function fittingAxis(values, format, title = "") {
  let [low, high] = [Infinity, 0];
  for (const value of values) {
    if (value !== null) [low, high] = [Math.min(low, value), Math.max(high, value)];
  }
  if (!(low > 0 && high / low > 30)) return linearAxis(format, title);
  return logAxis(format, title, {min: 10 ** Math.floor(Math.log10(low))});
}

/** @type {(index: number, label: string, data: unknown[], more?: object) => object} */
const series = (index, label, data, more = {}) => ({
  label,
  data,
  borderColor: colour(index),
  backgroundColor: colour(index),
  pointRadius: 0,
  ...more,
});

/** @type {(borderDash: number[]) => object} The style of a black reference line. */
const inked = (borderDash) =>
  ({borderDash, borderWidth: 1.25, borderColor: "#1c2430", backgroundColor: "#fff"});

/** @type {{canvas: HTMLCanvasElement, config: object}[]} */
const pendingCharts = [];

/**
 * A card with a chart, which is drawn once the card is on the page and has a size.
 * @param {string} title
 * @param {object} chart
 * @param {string} chart.type
 * @param {object[]} chart.datasets
 * @param {string[]} [chart.labels]
 * @param {object} chart.x
 * @param {object} chart.y
 * @param {(item: any) => string} chart.tooltip
 * @param {boolean} [chart.showLegend]
 * @param {object} [chart.options]
 * @returns {HTMLElement}
 */
function chartCard(title, {type, datasets, labels, x, y, tooltip, showLegend = false, options}) {
  const canvas = document.createElement("canvas");
  canvas.setAttribute("role", "img");
  canvas.setAttribute("aria-label", title);
  const plugins = {
    legend: {display: showLegend, position: "bottom"},
    tooltip: {callbacks: {label: tooltip}},
  };
  const config = {type, data: {labels, datasets}, options: {scales: {x, y}, plugins, ...options}};
  pendingCharts.push({canvas, config});
  return el("div.card", el("h3", title), el("div.plot", canvas));
}

function drawPendingCharts() {
  ChartJs.defaults.font.family = getComputedStyle(document.body).fontFamily;
  for (const {canvas, config} of pendingCharts.splice(0)) new ChartJs(canvas, config);
}

/**
 * A part of the page that its own controls can redraw.
 * @param {(redraw: () => void) => Child[]} draw
 * @returns {HTMLElement}
 */
function redrawable(draw) {
  const holder = el("div");
  const fill = () => holder.replaceChildren(el("div", ...draw(redraw)));
  function redraw() {
    holder.querySelectorAll("canvas").forEach((canvas) => ChartJs.getChart(canvas)?.destroy());
    fill();
    drawPendingCharts();
  }
  fill();
  return holder;
}
