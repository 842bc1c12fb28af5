// @ts-check
// Charts as SVG, with no browser: Chart.js draws on a canvas that writes down what it is told.
"use strict";

/** @type {(marks: string[], width: number, height: number) => object} For lines, dots and text. */
function svgCanvas(marks, width, height) {
  const at = (/** @type {number[]} */ ...values) => values.map((v) => +v.toFixed(1)).join(" ");
  const group = (/** @type {string} */ how) => { marks.push(`<g ${how}>`); pen.ends += "</g>"; };
  const saved = /** @type {object[]} */ ([]);
  let path = "";
  /** @type {Partial<CanvasRenderingContext2D> & {ends: string}} `ends` closes the open groups. */
  const pen = {
    ends: "", clearRect() {}, resetTransform() {}, setTransform() {}, setLineDash() {},
    save() { saved.push({...pen}); pen.ends = ""; },
    restore() { marks.push(pen.ends); Object.assign(pen, saved.pop()); },
    translate: (x, y) => group(`transform="translate(${at(x, y)})"`),
    rotate: (angle) => group(`transform="rotate(${at(angle * 180 / Math.PI)})"`),
    clip() {
      marks.push(`<clipPath id="c${marks.length + 1}"><path d="${path}"/></clipPath>`);
      group(`clip-path="url(#c${marks.length})"`);
    },
    beginPath: () => path = "",
    closePath: () => path += "z",
    moveTo: (x, y) => path += `M${at(x, y)}`,
    lineTo: (x, y) => path += `L${at(x, y)}`,
    rect: (x, y, w, h) => path += `M${at(x, y)}h${at(w)}v${at(h)}h${at(-w)}z`,
    arc: (x, y, r) => path += `M${at(x, y - r)}a${at(r, r)} 0 1 0 .01 0`,  // always a circle
    fill: () => marks.push(`<path d="${path}" fill="${pen.fillStyle}"/>\n`),
    stroke: () => marks.push(
        `<path d="${path}" stroke="${pen.strokeStyle}" stroke-width="${pen.lineWidth}"/>\n`),
    measureText: (text) => /** @type {TextMetrics} */ ({width: 7 * text.length}),
    fillText: (text, x, y) => marks.push(
        `<text x="${at(x)}" y="${at(y)}" dy=".35em" fill="${pen.fillStyle}" text-anchor="` +
        `${pen.textAlign === "center" ? "middle" : pen.textAlign === "right" ? "end" : "start"}" ` +
        `style="font:${pen.font}">` +
        `${text.replace(/&/g, "&amp;").replace(/</g, "&lt;").replace(/>/g, "&gt;")}</text>\n`),
  };
  return Object.assign(pen, {canvas: {width, height, getContext: () => pen}}).canvas;
}

/**
 * @typedef {{title: string, ticks: number[], logarithmic: boolean}} PlotAxis
 * @typedef {{name: string, points: number[][]}} PlotSeries
 * @typedef {{title: string, x: PlotAxis, y: PlotAxis, lines: boolean, series: PlotSeries[]}} Plot
 */

/** @type {(axis: PlotAxis) => object} */
const plotAxis = ({title, ticks, logarithmic}) => (logarithmic ? logAxis : linearAxis)(
    figure, title, ticks.length === 0 ? {} : {min: ticks[0], max: ticks.at(-1),
      afterBuildTicks: (/** @type {any} */ axis) => axis.ticks = ticks.map((value) => ({value}))});

/** @type {(plots: Plot[]) => string} Draws the plots of tools/experiment/plot.h. */
function svgOf(plots) {
  const across = Math.min(plots.length, 5), legendWidth = 80, legendLine = 22;
  const width = Math.min(640, Math.round(1000 / across));
  const height = Math.max(across > 3 ? 190 : 350, legendLine * (plots[0].series.length + 3));
  const marks = [`<svg xmlns="http://www.w3.org/2000/svg" fill="none" viewBox="0 0 ` +
                 `${across * width + legendWidth} ${Math.ceil(plots.length / across) * height}">` +
                 `<rect width="100%" height="100%" fill="white"/>\n`];
  plots.forEach((plot, i) => {
    const legend = {display: i === across - 1, position: "right", labels: {usePointStyle: true}};
    // Lone points among lines grow in turn, so that one does not hide the next.
    const datasets = plot.series.map(({name, points}, k) => series(k, name, points, {
      showLine: plot.lines, pointBorderWidth: 0,
      pointRadius: !plot.lines ? 2.5 : points.length === 1 ? 3 + 2 * k : 0}));
    marks.push(`<g transform="translate(${i % across * width} ${(i / across | 0) * height})">`);
    new ChartJs(svgCanvas(marks, width + (legend.display ? legendWidth : 0), height), {
      type: "scatter", data: {datasets},
      options: {responsive: false, scales: {x: plotAxis(plot.x), y: plotAxis(plot.y)},
                plugins: {legend, title: {display: true, text: plot.title}}}});
    marks.push("</g>");
  });
  return `${marks.join("")}</svg>\n`;
}
