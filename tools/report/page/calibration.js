// @ts-check
// A calibration's report, from calibration.json.
"use strict";

/**
 * @typedef {object} FitPoint
 * @property {string} label
 * @property {string} quantity
 * @property {number} measured
 * @property {number} simulated
 * @property {number} error
 * @property {boolean} fitted
 *
 * @typedef {Record<"program" | "name" | "platform", string> &
 *           {warnings: string[], points: FitPoint[]}} Calibration
 */

/** @type {Record<string, [string, Format]>} */
const QUANTITIES = {
  read_iops: ["Reads a second", FORMATS.count],
  write_iops: ["Writes a second", FORMATS.count],
  read_mean_us: ["Mean read latency", FORMATS.us],
  write_mean_us: ["Mean write latency", FORMATS.us],
  read_p99_us: ["p99 read latency", FORMATS.us],
  amplification: ["Write amplification", figure],
};

/** @type {(points: FitPoint[]) => number | null} */
function medianError(points) {
  const errors = points.map((point) => Math.abs(point.error)).sort((a, b) => a - b);
  const count = errors.length;
  return count === 0 ? null : (errors[(count - 1) >> 1] + errors[count >> 1]) / 2;
}

/** @type {(quantity: string, points: FitPoint[]) => HTMLElement} */
function agreementCard(quantity, points) {
  const [title, format] = QUANTITIES[quantity];
  const values = points.flatMap((point) => [point.measured, point.simulated]);
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const wide = high / low > 30;
  const ends = wide ? [10 ** Math.floor(Math.log10(low)), 1.2 * high] : [0, 1.1 * high];
  /** @type {(title: string) => object} */
  const axis = (name) => (wide ? logAxis : linearAxis)(format, name, {min: ends[0], max: ends[1]});
  /** @type {(fitted: boolean) => object[]} */
  const dots = (fitted) => points.filter((point) => point.fitted === fitted)
      .map(({measured, simulated, label}) => ({x: measured, y: simulated, label}));
  return chartCard(title, {
    type: "scatter",
    datasets: [
      series(0, "fitted", dots(true), {pointRadius: 4}),
      series(1, "left out of the fit", dots(false), {pointRadius: 4, backgroundColor: "#fff0"}),
      series(0, "equal", ends.map((end) => ({x: end, y: end})), {showLine: true, ...inked([4, 4])}),
    ],
    x: axis("measured"),
    y: axis("simulated"),
    tooltip: (item) =>
      `${item.raw.label ?? ""}: ${format(item.raw.x)} measured, ${format(item.raw.y)} simulated`,
    showLegend: true,
  });
}

/** @type {(points: FitPoint[]) => HTMLElement} */
function pointTable(points) {
  /** @type {(content: string) => Cell} */
  const text = (content) => ({content, order: content});
  return sortableTable(
      [...["Measurement", "Figure", "Use"].map((label) => ({label, text: true})),
       ...["Measured", "Simulated", "Error"].map((label) => ({label}))],
      points.map((point) => {
        const [name, format] = QUANTITIES[point.quantity];
        return [text(point.label), text(name), text(point.fitted ? "fitted" : "left out"),
                numberCell(point.measured, format), numberCell(point.simulated, format),
                numberCell(point.error, FORMATS.share)];
      }));
}

/** @type {(calibration: Calibration) => Child[]} */
function calibrationPage({program, name, platform, warnings, points}) {
  const fitted = points.filter((point) => point.fitted);
  const others = points.filter((point) => !point.fitted);
  const cards = Object.keys(QUANTITIES).map((quantity) => {
    const own = points.filter((point) => point.quantity === quantity);
    return own.length > 0 ? agreementCard(quantity, own) : null;
  });
  return [
    el("p.eyebrow", `CALIBRATION · ${program}`),
    el("h1", name),
    el("p.note", "Only figures that were left out of the fit show how well the model predicts."),
    ...warnings.map((text) => el("p.callout.warning", text)),
    el("div.tiles",
       tile(show(medianError(fitted), FORMATS.share), `Median error of ${fitted.length} fitted`),
       tile(show(medianError(others), FORMATS.share), `Median error of ${others.length} left out`)),
    section("agreement", "Measured against simulated", "", el("div.grid", ...cards)),
    section("drive", "The drive", "", el("pre.card", platform)),
    section("figures", "Every figure", "", pointTable(points)),
  ];
}

startPage(calibrationPage);
