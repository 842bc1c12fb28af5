// @ts-check
// The section of a sweep's report that weighs latency against cost.
"use strict";

/** Keys that cost silicon. */
const COSTS = /^device\.(cache\.(size|staging)|flash\.(channels|chips|dies|planes)|\w+\.lanes)$/;
/** Keys that change the work. Designs compete only on the same work. */
const WORKLOAD = /^(mix|duration|tenants\b.*)$/;

/** @typedef {{design: Design, y: number}} Candidate a design and its latency */

/**
 * Those that no other equals or beats in latency and in each of the costs, fastest first.
 * @type {(view: View, candidates: Candidate[], costs: number[]) => Candidate[]}
 */
function paretoFront(view, candidates, costs) {
  const priced = candidates.map((candidate) => ({
    candidate,
    prices: costs.map((i) => (view.axes[i].numbers ?? [])[candidate.design.at[i]]),
  })).sort((a, b) => a.candidate.y - b.candidate.y || sum(a.prices) - sum(b.prices));
  /** @type {typeof priced} */
  const front = [];
  for (const next of priced) {
    const beaten = front.some(({prices}) => prices.every((price, i) => price <= next.prices[i]));
    if (!beaten) front.push(next);
  }
  return front.map(({candidate}) => candidate);
}

/** @type {(view: View) => number[]} */
const designKeys = (view) => view.varied.filter((i) => !WORKLOAD.test(view.axes[i].key));

/**
 * @param {View} view
 * @param {Metric} metric
 * @param {number} cost
 * @param {Candidate[]} candidates
 * @param {Candidate[]} jointFront
 * @returns {HTMLElement}
 */
function paretoChart(view, metric, cost, candidates, jointFront) {
  const {key, values} = view.axes[cost];
  const numbers = view.axes[cost].numbers ?? [];
  const format = FORMATS[metric.format];
  // Costs usually double from one to the next, so they are spaced by rank.
  const ranked = [...values.keys()].sort((a, b) => numbers[a] - numbers[b]);
  /** @type {(chosen: Candidate[]) => object[]} */
  const placed = (chosen) =>
    chosen.map((each) => ({...each, x: ranked.indexOf(each.design.at[cost])}));
  const front = paretoFront(view, candidates, [cost]).reverse();
  const thrifty = jointFront.filter((each) => !front.includes(each));
  const beaten = candidates.filter((each) => !front.includes(each) && !thrifty.includes(each));
  const datasets = [
    series(0, "Pareto front", placed(front), {showLine: true, stepped: "before", pointRadius: 5}),
    series(0, "Cheaper in another way", placed(thrifty), {pointRadius: 4, backgroundColor: "#fff"}),
    series(0, "Beaten", placed(beaten),
           {pointRadius: 3.5, backgroundColor: "#aab3c0", borderColor: "#aab3c0"}),
  ];
  return chartCard(`${metric.label} against ${key}`, {
    type: "scatter",
    datasets: datasets.filter((/** @type {any} */ dataset) => dataset.data.length > 0),
    x: {
      min: -0.5,
      max: values.length - 0.5,
      afterBuildTicks: (/** @type {any} */ x) => x.ticks = ranked.map((_, value) => ({value})),
      ticks: {callback: (/** @type {number} */ rank) => values[ranked[rank]]},
    },
    y: fittingAxis(candidates.map(({y}) => y), format),
    tooltip: (item) =>
      `${describe(view, item.raw.design, designKeys(view))}: ${format(item.raw.y)}`,
    showLegend: true,
  });
}

/** @type {(view: View, designs: Design[], costs: number[], metric: Metric) => HTMLElement} */
function paretoCards(view, designs, costs, metric) {
  const candidates = designs.flatMap((design) => {
    const y = meanOf(design, metric);
    return y === null ? [] : [{design, y}];
  });
  const front = paretoFront(view, candidates, costs);
  const keys = designKeys(view);
  const table = sortableTable(
      [...keyColumns(view, keys), {label: metric.label}],
      front.map(({design, y}) => [...keyCells(view, design, keys), numberCell(y, FORMATS.us)]));
  return el("div.grid.thirds",
            ...costs.map((cost) => paretoChart(view, metric, cost, candidates, front)), table);
}

/** @type {(view: View) => Child} */
function paretoSection(view) {
  const costs = view.varied.filter((i) => COSTS.test(view.axes[i].key) && view.axes[i].numbers);
  const latencies = view.metrics.filter((metric) => metric.format === "us");
  if (costs.length === 0 || latencies.length === 0) return null;
  const work = view.varied.filter((i) => WORKLOAD.test(view.axes[i].key));
  const workloads = [...new Set(view.designs.map((design) => describe(view, design, work)))];
  const chosen = {latency: 0, workload: 0};

  const note =
      "The table holds the designs worth building: nothing as cheap in every way is faster.";
  return section("pareto", "Latency against cost", note, redrawable((redraw) => {
    /** @type {(label: string, choices: string[], what: "latency" | "workload") => Child} */
    const control = (label, choices, what) =>
      choices.length < 2 ? null : picker(label, choices, chosen[what], (choice) => {
        chosen[what] = choice;
        redraw();
      });
    const designs = view.designs.filter(
        (design) => describe(view, design, work) === workloads[chosen.workload]);
    return [el("div.controls", control("Latency", latencies.map((m) => m.label), "latency"),
               control("Workload", workloads, "workload")),
            paretoCards(view, designs, costs, latencies[chosen.latency])];
  }));
}
