// @ts-check
// The report of a sweep, from sweep.json.
"use strict";

/**
 * @typedef {{key: string, values: string[], numbers: number[] | null}} Axis
 * @typedef {{name: string, label: string, format: string, better: string}} Metric
 * @typedef {Record<string, {mean: number, ci95: number | null}>} Estimates
 *
 * @typedef {object} Design the runs that differ in nothing but the seed
 * @property {number[]} at an index into each axis's values
 * @property {Estimates} metrics
 * @property {{name: string, metrics: Estimates}[]} tenants
 * @property {string} bottleneck
 * @property {string} folder
 *
 * @typedef {object} Sweep
 * @property {string} scenario
 * @property {string} program
 * @property {Axis[]} axes
 * @property {Metric[]} metrics
 * @property {{label: string, error: string | null, warnings: string[]}[]} runs
 * @property {Design[]} designs
 *
 * @typedef {object} View a sweep, seen for the whole drive or for one tenant
 * @property {Axis[]} axes
 * @property {number[]} varied the axes other than the seed
 * @property {Metric[]} metrics
 * @property {Design[]} designs
 */

/** @type {(axis: Axis) => string} */
const shortKey = (axis) => axis.key.replace(/^(device|firmware|tenants)\./, "");

/** @type {(view: View, design: Design, axes: number[]) => string} */
const describe = (view, design, axes) =>
  axes.map((i) => `${shortKey(view.axes[i])} ${view.axes[i].values[design.at[i]]}`).join(", ");

/** @type {(design: Design | undefined, metric: Metric) => number | null} */
const meanOf = (design, metric) => design?.metrics[metric.name]?.mean ?? null;

/** @type {(sweep: Sweep, tenant: string | null) => View} */
function viewOf(sweep, tenant) {
  const designs = tenant === null ? sweep.designs : sweep.designs.flatMap((design) => {
    const own = design.tenants.find((entry) => entry.name === tenant);
    return own ? [{...design, metrics: own.metrics}] : [];
  });
  return {
    axes: sweep.axes,
    varied: [...sweep.axes.keys()].filter((i) => sweep.axes[i].key !== "seed"),
    metrics: sweep.metrics.filter((metric) => designs.some((d) => meanOf(d, metric) !== null)),
    designs,
  };
}

/** @type {(view: View, metric: Metric) => Cell[]} */
function metricColumn(view, metric) {
  const format = FORMATS[metric.format];
  const means = view.designs.flatMap((design) => meanOf(design, metric) ?? []);
  const best = means.reduce((a, b) => metric.better === "higher" ? Math.max(a, b) : Math.min(a, b));
  const contested = metric.better !== "neither" &&
      means.some((mean) => Math.abs(mean - best) > 0.01 * best);
  return view.designs.map((design) => {
    const mean = meanOf(design, metric);
    const ci95 = design.metrics[metric.name]?.ci95;
    const margin = typeof ci95 === "number" ? el("small", ` ± ${format(ci95)}`) : null;
    return {content: el("span", show(mean, format), margin), order: mean,
            best: contested && mean === best};
  });
}

/** @type {(view: View, axes: number[]) => {label: string, text: boolean}[]} */
const keyColumns = (view, axes) => axes.map((i) => ({label: shortKey(view.axes[i]), text: true}));

/** @type {(view: View, design: Design, axes: number[]) => Cell[]} */
const keyCells = (view, design, axes) => axes.map((i) => ({
  content: view.axes[i].values[design.at[i]],
  order: (view.axes[i].numbers ?? view.axes[i].values)[design.at[i]],
}));

/** @type {(view: View) => HTMLElement} */
function designTable(view) {
  const metricColumns = view.metrics.map((metric) => metricColumn(view, metric));
  const rows = view.designs.map((design, row) => [
    ...keyCells(view, design, view.varied),
    ...metricColumns.map((column) => column[row]),
    {content: design.bottleneck, order: design.bottleneck},
    {content: el("small", design.folder), order: design.folder},
  ]);
  return section(
      "designs", "Every design", "Click a heading to sort. The best of each column is green. " +
      "Give a design's folder to ssdvp report to see that run in full.",
      sortableTable([...keyColumns(view, view.varied),
                     ...view.metrics.map((metric) => ({label: metric.label})),
                     {label: "Busiest", text: true}, {label: "Folder", text: true}], rows));
}

/**
 * @param {Axis} axis
 * @param {Metric} metric
 * @param {{label: string, designs: (Design | undefined)[]}[]} lines
 * @returns {HTMLElement}
 */
function metricChart(axis, metric, lines) {
  const format = FORMATS[metric.format];
  const means = lines.map((line) => line.designs.map((design) => meanOf(design, metric)));
  return chartCard(metric.label, {
    type: axis.numbers ? "line" : "bar",
    labels: axis.values,
    datasets: lines.map((line, i) => series(i, line.label, means[i], {
      pointRadius: 2.5,
      maxBarThickness: 36,
      errors: line.designs.map((design) => design?.metrics[metric.name]?.ci95 ?? null),
    })),
    x: {grid: {display: false}, offset: true},
    y: fittingAxis(means.flat(), format),
    tooltip: (item) => `${item.dataset.label} ${format(item.raw)}`,
  });
}

/** @type {(view: View, along: number) => HTMLElement} Each metric against one varied key. */
function keySection(view, along) {
  const axis = view.axes[along];
  const others = view.varied.filter((i) => i !== along);
  const held = view.axes.map(() => 0);
  const designAt = new Map(view.designs.map((design) => [design.at.join(), design]));
  let split = others.at(-1);

  /** @type {(label: string, line: number) => {label: string, designs: (Design | undefined)[]}} */
  const lineOf = (label, line) => ({
    label,
    designs: axis.values.map((_, step) => designAt.get(
        held.map((value, i) => i === along ? step : i === split ? line : value).join())),
  });

  return section(`key-${along}`, `Against ${axis.key}`, "", redrawable((redraw) => {
    const splitAxis = split === undefined ? null : view.axes[split];
    const labels = splitAxis?.values.map((value) => `${shortKey(splitAxis)} ${value}`) ?? [""];
    const lines = labels.map(lineOf);
    const controls = others.filter((i) => i !== split).map((i) => picker(
        `${shortKey(view.axes[i])} held at`, view.axes[i].values, held[i], (choice) => {
          held[i] = choice;
          redraw();
        }));
    if (split !== undefined && others.length > 1) {
      const keys = others.map((i) => shortKey(view.axes[i]));
      controls.unshift(picker("Colour by", keys, others.indexOf(split), (choice) => {
        split = others[choice];
        redraw();
      }));
    }
    return [el("div.controls", ...controls), splitAxis && legend(labels),
            el("div.grid.small", ...view.metrics.map((m) => metricChart(axis, m, lines)))];
  }));
}

/**
 * The most that a change of one key alone multiplies a metric by.
 * @type {(view: View, along: number, metric: Metric) => number}
 */
function leverage(view, along, metric) {
  /** @type {Map<string, [number, number]>} */
  const spans = new Map();
  for (const design of view.designs) {
    const mean = meanOf(design, metric);
    if (!mean) continue;
    const rest = design.at.filter((_, i) => i !== along).join();
    const [low, high] = spans.get(rest) ?? [mean, mean];
    spans.set(rest, [Math.min(low, mean), Math.max(high, mean)]);
  }
  return [...spans.values()].reduce((most, [low, high]) => Math.max(most, high / low), 1);
}

/** @type {(view: View) => Child} The sweep in two sentences. */
function verdict(view) {
  const metric = view.metrics.find(({name}) => name === "mean_us");
  if (metric === undefined) return null;
  const ranked = view.designs.flatMap((design) => {
    const mean = meanOf(design, metric);
    return mean === null ? [] : [{design, mean}];
  }).sort((a, b) => a.mean - b.mean);
  if (ranked.length < 2) return null;
  const [best, worst] = [ranked[0], ranked[ranked.length - 1]];
  const levers = view.varied
      .map((i) => ({key: shortKey(view.axes[i]), by: leverage(view, i, metric)}))
      .sort((a, b) => b.by - a.by).map(({key, by}) => `${key} ${figure(by)}×`);
  return el("p.callout",
            `Mean latency runs from ${FORMATS.us(best.mean)} ` +
            `(${describe(view, best.design, view.varied)}) to ${FORMATS.us(worst.mean)}. `,
            levers.length > 1 ? `The most that one key moves it: ${levers.join(", ")}.` : null);
}

/** @type {(sweep: Sweep) => Child} */
function warningList(sweep) {
  const warned = sweep.runs.filter((run) => run.warnings.length > 0);
  if (warned.length === 0) return null;
  const lines = warned.flatMap(
      (run) => run.warnings.map((text) => el("li", el("b", run.label), " ", text)));
  return el("details.callout.warning",
            el("summary", `${warned.length} of ${sweep.runs.length} runs gave warnings`),
            el("ul", ...lines));
}

/** @type {(sweep: Sweep) => Child[]} */
function sweepPage(sweep) {
  const failed = sweep.runs.filter((run) => run.error !== null);
  const seeds = sweep.axes.find((axis) => axis.key === "seed")?.values.length ?? 1;
  const tenants = [...new Set(sweep.designs.flatMap((d) => d.tenants.map((t) => t.name)))];
  const extent = sweep.axes.map((axis) => `${axis.key} (${axis.values.length})`).join(" × ");
  let shown = 0;

  return [
    el("p.eyebrow", `SWEEP REPORT · ${sweep.program}`),
    el("h1", sweep.scenario),
    el("p.note", `${sweep.runs.length} runs${extent && ": "}${extent}. `,
       seeds > 1 ? "Figures are means over the seeds, with 95% confidence intervals." : null),
    ...failed.map((run) => el("p.callout.error", el("b", `${run.label} failed: `), run.error)),
    warningList(sweep),
    redrawable((redraw) => {
      const view = viewOf(sweep, shown === 0 ? null : tenants[shown - 1]);
      const whom = picker("Figures for", ["the whole drive", ...tenants], shown, (choice) => {
        shown = choice;
        redraw();
      });
      return [el("div.controls", whom), verdict(view), paretoSection(view), designTable(view),
              ...view.varied.map((along) => keySection(view, along))];
    }),
  ];
}

startPage(sweepPage);
