// @ts-check
// The sections of a run's report about the drive itself.
"use strict";

/**
 * @typedef {object} Flash
 * @property {number | null} write_amplification
 * @property {number | null} [byte_amplification]
 * @property {number} [read_retries]
 * @property {{program: Record<string, number>}} by_cause
 * @property {{channels: number[], dies: number[][]}} utilisation
 *
 * @typedef {Record<"bytes" | "read_hits" | "coalesced_writes" | "throttled_writes" |
 *                  "dirty_bytes_at_end", number>} WriteBuffer
 *
 * @typedef {Record<"pages_moved" | "blocks_erased" | "stalled_writes", number[]>} GcCounts
 *
 * @typedef {object} Gc
 * @property {number} background
 * @property {number} urgent
 * @property {number} wear_levelling
 * @property {GcCounts & {bin_s: number}} timeline
 */

/**
 * All the time, unless that would hide a quiet drive's shape.
 * @type {(shares: number[]) => number}
 */
function fullScale(shares) {
  const peak = shares.reduce((a, b) => Math.max(a, b));
  return peak > 0.25 ? 1 : peak;
}

/** @type {(share: number, scale: number, name: string) => HTMLElement} */
function heatCell(share, scale, name) {
  const heat = scale > 0 ? share / scale : 0;
  const percent = share * 100;
  const cell = el("td", percent.toFixed(scale >= 0.1 ? 0 : scale >= 0.01 ? 1 : 2));
  cell.title = `${name}: ${FORMATS.share(share)} busy`;
  cell.style.background = `hsl(217 70% ${97 - 57 * heat}%)`;
  cell.style.color = heat > 0.6 ? "#fff" : "inherit";
  return cell;
}

/** @type {(run: Run) => HTMLElement} */
function heatMap(run) {
  const {channels, dies} = run.flash.utilisation;
  const scale = fullScale([...channels, ...dies.flat()]);
  const head = el("tr", el("th"), el("th", "channel"),
                  ...dies[0].map((_, d) => el("th", `die ${d}`)));
  const rows = dies.map((ways, c) => el(
      "tr", el("th", `ch ${c}`), heatCell(channels[c], scale, `channel ${c}`),
      ...ways.map((share, d) => heatCell(share, scale, `channel ${c}, die ${d}`))));
  return el("div.card.wide", el("h3", "Percentage of the time busy, by channel and die"),
            el("table.heat", head, ...rows),
            scale < 1 ? el("small.note", "The drive is quiet, so the shades are relative.") : null);
}

/** @type {(title: string, bars: [string, number][], format: Format, x?: object) => HTMLElement} */
const barCard = (title, bars, format, x = {}) => chartCard(title, {
  type: "bar",
  labels: bars.map(([label]) => label),
  datasets: [series(0, "", bars.map(([, value]) => value), {maxBarThickness: 22})],
  x: linearAxis(format, "", x),
  y: {grid: {display: false}},
  tooltip: (item) => format(item.raw),
  options: {indexAxis: "y", interaction: {axis: "y"}},
});

/** @type {(run: Run) => HTMLElement} */
function utilisationSection(run) {
  const {link, bus, dram, cores, channels, channels_max, dies, dies_max} = run.utilisation;
  /** @type {[string, number][]} */
  const bars = [["PCIe link", link], ["AXI bus", bus], ["DRAM", dram], ["mean channel", channels],
                ["busiest channel", channels_max], ["mean die", dies], ["busiest die", dies_max]];
  if (cores > 0) bars.splice(1, 0, ["mean FTL core", cores]);
  const retries = run.flash.read_retries ? `${figure(run.flash.read_retries)} read retries.` : "";
  const full = fullScale(bars.map(([, share]) => share)) === 1 ? {max: 1} : {};
  return section("utilisation", "Utilisation", retries, el(
      "div.grid", barCard("From host to flash", bars, FORMATS.share, full), heatMap(run)));
}

/** @type {(run: Run) => Child} */
function channelSection(run) {
  if (!run.channel_allocations?.length) return null;
  /** @type {(content: string) => Cell} */
  const text = (content) => ({content, order: content});
  const names = ["Strategy", ...run.tenants.map((tenant) => tenant.name)];
  const rows = run.channel_allocations.map(({time_s, strategy, channels}) => [
    numberCell(time_s, FORMATS.seconds), text(strategy),
    ...channels.map((own) => text(own.join(" "))),
  ]);
  const columns = [{label: "From"}, ...names.map((label) => ({label, text: true}))];
  return section("channels", "Channels", "The channels that take each tenant's writes.",
                 sortableTable(columns, rows));
}

/** @type {(run: Run) => Child} */
function bufferSection(run) {
  const buffer = run.ftl.write_buffer;
  const dirty = (run.total.cache.dirty_at_end ?? 0) * run.page_bytes;
  if (!buffer || buffer.bytes + dirty + (run.ftl.slc_cache?.bytes ?? 0) === 0) return null;
  const tiles = dirty > 0 ? [tile(FORMATS.bytes(dirty), "Dirty in the cache at the end")] : [];
  if (buffer.bytes > 0) {
    tiles.push(tile(FORMATS.bytes(buffer.bytes), "Write buffer"),
               tile(FORMATS.bytes(buffer.dirty_bytes_at_end), "In it at the end"),
               tile(figure(buffer.throttled_writes), "Units throttled"),
               tile(figure(buffer.coalesced_writes), "Writes coalesced"),
               tile(figure(buffer.read_hits), "Reads served"));
  }
  const slc = run.ftl.slc_cache;
  if (slc?.bytes) {
    tiles.push(tile(FORMATS.bytes(slc.bytes), "SLC cache, at most"),
               tile(figure(slc.writes), "Units written to it"),
               tile(figure(slc.folded_blocks), "Its blocks folded"));
  }
  return section("buffer", "Data on its way to flash", "", el("div.tiles", ...tiles));
}

/** @type {(run: Run) => HTMLElement} */
function collectionSection(run) {
  const {background, urgent, wear_levelling: levelling, timeline} = run.ftl.gc;
  if (background + urgent + levelling + sum(timeline.pages_moved) === 0) {
    return section("gc", "Garbage collection", "No block was collected in this run.");
  }
  /** @type {(index: number, label: string, counts: number[]) => object} */
  const rate = (index, label, counts) => series(index, label, counts.map(
      (n, bin) => ({x: (bin + 0.5) * timeline.bin_s, y: n / timeline.bin_s})));
  const activity = chartCard("Events a second", {
    type: "line",
    datasets: [rate(0, "pages moved", timeline.pages_moved),
               rate(2, "blocks erased", timeline.blocks_erased),
               rate(8, "writes stalled", timeline.stalled_writes)],
    x: timeAxis(run),
    y: linearAxis(FORMATS.count),
    tooltip: namedValue(figure),
    showLegend: true,
  });
  const causes = Object.entries(run.flash.by_cause.program);
  const note = `${figure(background)} collections began in the background, ` +
      `${figure(urgent)} urgent and ${figure(levelling)} for wear levelling; ` +
      `${figure(run.ftl.stalled_writes)} writes stalled.`;
  return section("gc", "Garbage collection", note, el("div.grid", activity, barCard(
      "Page programs by cause", causes.map(([cause, n]) => [cause.replaceAll("_", " "), n]),
      FORMATS.count)));
}
