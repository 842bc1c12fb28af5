// @ts-check
// The report of one run, from results.json.
"use strict";

/**
 * @typedef {object} Service what one tenant, or all together, received
 * @property {string} name
 * @property {number} completed
 * @property {number | null} iops
 * @property {number | null} bytes_per_s
 * @property {Record<string, number | null>} latency_us
 * @property {Record<string, number | null>} read_latency_us
 * @property {Record<string, number | null>} write_latency_us
 * @property {Record<string, number | null>} latency_breakdown_us
 * @property {{below_us: number[], requests: number[]}} latency_histogram
 * @property {{hit_ratio: number | null, dirty_at_end?: number}} cache
 *
 * @typedef {Service & {index: number}} Tenant
 * @typedef {{time_s: number, pages: number[], mbp?: number[], oap?: number[]}} Allocation
 *
 * @typedef {object} Device
 * @property {{channels: number, chips: number, dies: number}} flash
 * @property {{replacement: string}} cache
 *
 * @typedef {object} Run the parts of results.json that are drawn, and what `ssdvp report` adds
 * @property {string} title
 * @property {string} program
 * @property {number} page_bytes
 * @property {number} cache_bytes
 * @property {string} scenario_yaml
 * @property {{device: Device, firmware: {cache_allocator: string}}} scenario
 * @property {number} simulated_s
 * @property {number} [measured_s]
 * @property {string[]} failures
 * @property {string[]} warnings
 * @property {{sentence: string}} bottleneck
 * @property {Service} total
 * @property {Service[]} tenants
 * @property {{step_s: number, tenants: Record<string, (number | null)[]>[]}} timeline
 * @property {Allocation[]} allocations
 * @property {{time_s: number, strategy: string, channels: number[][]}[]} [channel_allocations]
 * @property {Record<string, number>} utilisation
 * @property {Flash} flash
 * @property {{stalled_writes: number, gc: Gc, write_buffer?: WriteBuffer,
 *             slc_cache?: Record<"bytes" | "writes" | "folded_blocks", number>}} ftl
 */

/** @type {[string, (service: Service) => number | null, Format][]} */
const HEADLINES = [
  ["Requests", (service) => service.completed, figure],
  ["IOPS", (service) => service.iops, figure],
  ["Throughput", (service) => service.bytes_per_s, FORMATS.rate],
  ["Mean latency", (service) => service.latency_us.mean, FORMATS.us],
  ["p99 latency", (service) => service.latency_us.p99, FORMATS.us],
  ["Hit ratio", (service) => service.cache.hit_ratio, FORMATS.share],
];

/** @type {Record<string, [string, string]>} Waiting is warm, and working is cool. */
const STAGES = {
  host_queue: ["host queue", "#8a5a3c"],
  controller: ["controller", "#9aa5b5"],
  link: ["PCIe", "#7a5cd0"],
  dram: ["bus and DRAM", "#b9a7ee"],
  cache_wait: ["cache wait", "#e8791a"],
  buffer_wait: ["buffer wait", "#f2a383"],
  page_wait: ["page wait", "#a3803a"],
  mapping: ["mapping", "#c23b82"],
  gc_wait: ["GC wait", "#d33f3f"],
  flash_queue: ["flash queue", "#f0bd4a"],
  flash_array: ["flash array", "#2563c9"],
  channel: ["channel", "#22a3c7"],
};

/** @type {(run: Run) => number} The seconds that no statistic covers. */
const warmup = (run) => Math.max(0, run.simulated_s - (run.measured_s ?? Infinity));

/** @type {(run: Run) => object} */
const timeAxis = (run) => linearAxis(FORMATS.seconds, "", {min: 0, max: run.simulated_s});

/** @type {(format: Format) => (item: any) => string} */
const namedValue = (format) => (item) => `${item.dataset.label}: ${format(item.raw.y)}`;

/** @type {(tenants: Tenant[]) => HTMLElement} */
const tenantLegend = (tenants) => el("div.legend", ...tenants.map((t) => swatch(t.index, t.name)));

/** @type {(tenants: Tenant[]) => HTMLElement} */
function tenantTable(tenants) {
  /** @type {typeof HEADLINES} */
  const columns = [...HEADLINES.slice(0, 4),
                   ["of reads", (service) => service.read_latency_us.mean, FORMATS.us],
                   ["of writes", (service) => service.write_latency_us.mean, FORMATS.us],
                   ["Median", (service) => service.latency_us.p50, FORMATS.us],
                   ["p99", (service) => service.latency_us.p99, FORMATS.us],
                   ["p99.9", (service) => service.latency_us.p999, FORMATS.us],
                   ["p99.99", (service) => service.latency_us.p9999 ?? null, FORMATS.us],
                   ["Longest", (service) => service.latency_us.max, FORMATS.us], HEADLINES[5]];
  return sortableTable(
      [{label: "Tenant", text: true}, ...columns.map(([label]) => ({label}))],
      tenants.map((tenant) => [
        {content: swatch(tenant.index, tenant.name), order: tenant.name},
        ...columns.map(([, value, format]) => numberCell(value(tenant), format)),
      ]));
}

/** @type {(tenants: Tenant[]) => HTMLElement} */
function distributionCard(tenants) {
  const datasets = tenants.map((tenant) => {
    const {below_us: edges, requests} = tenant.latency_histogram;
    // The last point stands for the one slowest request, since a log axis has no zero.
    let slower = tenant.completed;
    const points = [{x: edges[0] / 2 ** (1 / 8), y: 1}, ...edges.map((x, i) => {
      slower -= requests[i];
      return {x, y: Math.max(slower, 1) / tenant.completed};
    })];
    return series(tenant.index, tenant.name, points, {stepped: "before"});
  });
  return chartCard("Share of requests slower than a latency", {
    type: "line",
    datasets,
    x: logAxis(FORMATS.us),
    y: logAxis(FORMATS.share, "", {max: 1}),
    tooltip: (item) =>
      `${item.dataset.label}: ${FORMATS.share(item.raw.y)} over ${FORMATS.us(item.raw.x)}`,
  });
}

/** @type {(tenants: Tenant[]) => HTMLElement} */
function breakdownCard(tenants) {
  const totals = tenants.map(
      (t) => sum(Object.values(t.latency_breakdown_us).map((us) => us ?? 0)));
  const datasets = Object.keys(tenants[0].latency_breakdown_us).flatMap((stage) => {
    const data = tenants.map((tenant, i) => (tenant.latency_breakdown_us[stage] ?? 0) / totals[i]);
    const [label, backgroundColor] = STAGES[stage] ?? [stage, "#66748a"];
    return data.some((share) => share > 0.001)
        ? [{label, data, backgroundColor, maxBarThickness: 30}] : [];
  });
  return chartCard("Where the mean latency went", {
    type: "bar",
    labels: tenants.map((tenant) => `${tenant.name}, ${show(tenant.latency_us.mean, FORMATS.us)}`),
    datasets,
    x: linearAxis(FORMATS.share, "", {stacked: true, max: 1}),
    y: {stacked: true, grid: {display: false}},
    tooltip: (item) => `${item.dataset.label}: ${FORMATS.us(item.raw * totals[item.dataIndex])}`,
    showLegend: true,
    options: {indexAxis: "y", interaction: {intersect: true}},
  });
}

/** @type {(run: Run, tenants: Tenant[]) => HTMLElement} */
function timelineSection(run, tenants) {
  const step = run.timeline.step_s;
  /** @type {(title: string, name: string, scale: number, format: Format) => HTMLElement} */
  function card(title, name, scale, format) {
    // The run ends inside the last bin, whose rate would look like a collapse.
    const bins = Math.max(1, Math.floor(run.simulated_s / step));
    const cold = Math.min(bins - 1, Math.ceil(warmup(run) / step - 1e-6));
    const values = tenants.map((tenant) => run.timeline.tenants[tenant.index][name].slice(0, bins)
        .map((value, bin) => value === null || bin < cold ? null : value * scale));
    return chartCard(title, {
      type: "line",
      datasets: tenants.map((tenant, i) => series(
          tenant.index, tenant.name, values[i].map((y, bin) => ({x: (bin + 0.5) * step, y})),
          {borderWidth: 1.25, pointRadius: loneValues(values[i])})),
      x: timeAxis(run),
      y: fittingAxis(values.flat(), format),
      tooltip: namedValue(format),
    });
  }
  return section("timeline", "Over time", `In steps of ${FORMATS.seconds(step)}.`,
                 tenantLegend(tenants),
                 el("div.grid", card("Throughput", "bytes", 1 / step, FORMATS.rate),
                    card("p99 latency", "p99_latency_us", 1, FORMATS.us)));
}

/** @type {(values: (number | null)[]) => number[]} A radius for each point that borders a gap. */
const loneValues = (values) => values.map(
    (_, i) => values.length === 1 || values[i - 1] === null || values[i + 1] === null ? 1.5 : 0);

/** @type {(run: Run, tenants: Tenant[]) => HTMLElement} */
function partitionSection(run, tenants) {
  const allocator = run.scenario.firmware.cache_allocator;
  const allocations = run.allocations.filter((each) => each.time_s <= run.simulated_s);
  const last = allocations.at(-1);
  if (last === undefined) {
    return section("partitions", "Cache partitions",
                   `The allocator, ${allocator}, made no partitions in this run.`);
  }
  const corners = [...allocations, {...last, time_s: run.simulated_s}];
  /** @type {(name: "pages" | "mbp" | "oap", tenant: Tenant) => object[]} */
  const steps = (name, tenant) => corners.map((each) => {
    const pages = each[name]?.[tenant.index];
    return {x: each.time_s, y: pages === undefined ? null : pages * run.page_bytes};
  });
  const chart = {type: "line", x: timeAxis(run), tooltip: namedValue(FORMATS.bytes)};
  const y = bytesAxis(run.cache_bytes);

  const stack = chartCard("The cache, tenant by tenant", {
    ...chart,
    y: {...y, stacked: true},
    datasets: tenants.map((tenant, i) => series(tenant.index, tenant.name, steps("pages", tenant), {
      stepped: "before",
      fill: i === 0 ? "origin" : "-1",
      borderWidth: 0,
      backgroundColor: colour(tenant.index) + "d0",
    })),
  });
  const predicted = allocations.some((each) => each.mbp !== undefined);
  const predictions = !predicted ? [] : tenants.map((tenant) => chartCard(tenant.name, {
    ...chart,
    x: {...chart.x, ticks: {callback: FORMATS.seconds, maxTicksLimit: 4, includeBounds: false}},
    y,
    showLegend: true,
    datasets: [
      series(0, "MBP", steps("mbp", tenant), {stepped: "before", ...inked([2, 2])}),
      series(0, "OAP", steps("oap", tenant), {stepped: "before", ...inked([])}),
      series(tenant.index, "partition", steps("pages", tenant), {
        stepped: "before",
        fill: "origin",
        borderWidth: 0,
        backgroundColor: colour(tenant.index) + "80",
      }),
    ],
  }));
  const note = `Set by ${allocator}.` + (predicted
      ? " MBP is the predicted size of greatest benefit, and OAP the size past " +
        "which little is gained."
      : "");
  return section("partitions", "Cache partitions", note, tenantLegend(tenants),
                 el("div.grid", stack), el("div.grid.small", ...predictions));
}

/** @type {(run: Run) => Child[]} */
function runPage(run) {
  const all = run.tenants.map((tenant, index) => ({...tenant, index}));
  const {flash, cache} = run.scenario.device;
  let shown = 0;

  const byTenant = redrawable((redraw) => {
    const tenants = shown === 0 ? all : [all[shown - 1]];
    const served = tenants.filter((tenant) => tenant.completed > 0);
    const choices = ["every tenant", ...all.map((tenant) => tenant.name)];
    const few = all.length <= 5;
    const control = few ? null : picker("Draw", choices, shown, (choice) => {
      shown = choice;
      redraw();
    });
    if (served.length === 0) return [el("div.controls", control)];
    return [el("div.controls", control), timelineSection(run, served),
            partitionSection(run, tenants),
            section("latency", "Latency", "", tenantLegend(served),
                    el("div.grid", distributionCard(served), breakdownCard(served)))];
  });

  return [
    el("p.eyebrow", `RUN REPORT · ${run.program}`),
    el("h1", run.title),
    el("p.note", `${FORMATS.seconds(run.simulated_s)} on ${flash.channels} channels × ` +
       `${flash.chips * flash.dies} dies, with ` +
       (run.cache_bytes === 0 ? "no cache." : `${FORMATS.bytes(run.cache_bytes)} of ` +
       `${cache.replacement} cache under the ${run.scenario.firmware.cache_allocator} allocator.`) +
       (warmup(run) > 0 ? ` The first ${FORMATS.seconds(warmup(run))} are a warm-up.` : "")),
    ...run.failures.map((text) => el("p.callout.error", el("b", "Failed: "), text)),
    el("p.callout", run.bottleneck.sentence),
    ...run.warnings.map((text) => el("p.callout.warning", text)),
    el("div.tiles",
       ...HEADLINES.map(([label, value, format]) => tile(show(value(run.total), format), label)),
       tile(show(run.flash.write_amplification, figure), "Write amplification"),
       tile(show(run.flash.byte_amplification ?? null, figure), "Byte amplification")),
    tenantTable(all),
    byTenant,
    channelSection(run),
    utilisationSection(run),
    bufferSection(run),
    collectionSection(run),
    el("details", el("summary", "The resolved scenario"), el("pre.card", run.scenario_yaml)),
  ];
}

startPage(runPage);
