// @ts-check
// A drive's datasheet, from datasheet.json.
"use strict";

/**
 * @typedef {object} LoadPoint
 * @property {number} depth
 * @property {number} iops
 * @property {number} bytes_per_s
 * @property {Record<string, number>} latency_us
 * @property {number | null} byte_amplification
 * @property {number} flash_w
 * @property {number} flash_j_per_gb
 * @property {string} bottleneck
 *
 * @typedef {{name: string, peak: LoadPoint, points: LoadPoint[]}} LoadCurve
 *
 * @typedef {Record<"capacity" | "seq_read" | "seq_write" | "rand_read_iops" | "rand_write_iops" |
 *                  "mixed_iops" | "read_latency_us" | "write_latency_us", number> &
 *           Record<"program" | "platform" | "device_yaml", string> &
 *           {curves: Record<string, LoadCurve>}} Datasheet
 */

/** @type {(curves: LoadCurve[]) => HTMLElement} */
function peakTable(curves) {
  /** @type {[string, (point: LoadPoint) => number | null, Format][]} */
  const columns = [["Depth", (point) => point.depth, figure],
                   ["IOPS", (point) => point.iops, figure],
                   ["Throughput", (point) => point.bytes_per_s, FORMATS.rate],
                   ["Mean latency", (point) => point.latency_us.mean, FORMATS.us],
                   ["p99", (point) => point.latency_us.p99, FORMATS.us],
                   ["p99.9", (point) => point.latency_us.p999, FORMATS.us],
                   ["Amplification", (point) => point.byte_amplification, figure],
                   ["Flash power", (point) => point.flash_w, (watts) => `${figure(watts)} W`],
                   ["A gigabyte", (point) => point.flash_j_per_gb, (j) => `${figure(j)} J`]];
  return sortableTable(
      [{label: "At its peak", text: true}, ...columns.map(([label]) => ({label}))],
      curves.map(({name, peak}) => [
        {content: name, order: name},
        ...columns.map(([, value, format]) => numberCell(value(peak), format)),
      ]));
}

/** @type {(curve: LoadCurve, sequential: boolean) => HTMLElement} */
function loadCard({name, peak, points}, sequential) {
  const rate = sequential ? FORMATS.rate : FORMATS.count;
  const statistics = [["mean", "mean"], ["p99", "p99"], ["p999", "p99.9"]];
  const card = chartCard(name, {
    type: "line",
    datasets: statistics.map(([key, label], i) => series(i, label, points.map((point) => ({
      x: sequential ? point.bytes_per_s : point.iops, y: point.latency_us[key], depth: point.depth,
    })), {pointRadius: 3})),
    x: linearAxis(rate, sequential ? "" : "requests a second"),
    y: fittingAxis(points.flatMap(({latency_us: us}) => [us.mean, us.p999]), FORMATS.us),
    tooltip: (item) => `${item.dataset.label} at depth ${item.raw.depth}: ` +
        `${FORMATS.us(item.raw.y)}, ${rate(item.raw.x)}`,
    showLegend: true,
  });
  card.append(el("small.note", `At depth ${peak.depth}: ${peak.bottleneck}`));
  return card;
}

/** @type {(sheet: Datasheet) => Child[]} */
function datasheetPage(sheet) {
  const cards = Object.entries(sheet.curves).map(
      ([key, curve]) => loadCard(curve, key.startsWith("seq")));
  return [
    el("p.eyebrow", `DATASHEET · ${sheet.program}`),
    el("h1", sheet.platform),
    el("p.note", `${figure(sheet.capacity / 1e9)} GB, simulated. Random I/O is in the steady ` +
       "state unless it is called fresh; the rest is on a drive that has just been filled."),
    el("div.tiles",
       tile(FORMATS.rate(sheet.seq_read), "Sequential read"),
       tile(FORMATS.rate(sheet.seq_write), "Sequential write"),
       tile(FORMATS.count(sheet.rand_read_iops), "Random reads a second"),
       tile(FORMATS.count(sheet.rand_write_iops), "Random writes a second"),
       tile(FORMATS.count(sheet.mixed_iops), "70/30 a second"),
       tile(FORMATS.us(sheet.read_latency_us), "A lone read"),
       tile(FORMATS.us(sheet.write_latency_us), "A lone write")),
    peakTable(Object.values(sheet.curves)),
    section("load", "Latency against load", "Each point is a queue depth.",
            el("div.grid", ...cards)),
    el("details", el("summary", "The resolved drive"), el("pre.card", sheet.device_yaml)),
  ];
}

startPage(datasheetPage);
