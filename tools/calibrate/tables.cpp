// Tables of measurements in CSV. The columns tell which kind a table is.

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "ssdvp/models/base/error.h"
#include "ssdvp/models/base/text.h"
#include "ssdvp/models/workload/text/line_reader.h"
#include "ssdvp/models/workload/trace/fields.h"
#include "ssdvp/tools/calibrate/readers.h"

namespace ssdvp::calibrate {
namespace {

using State = Measurement::State;

struct Row {
  std::string where;
  std::map<std::string, std::string, std::less<>> cells;

  [[nodiscard]] std::string text(std::string_view column) const {
    const auto cell = cells.find(column);
    return cell == cells.end() ? "" : cell->second;
  }
  // An empty cell is unknown. Of a bound or a remark, as in ">5000", it takes the number.
  [[nodiscard]] std::optional<double> number(std::string_view column) const {
    std::string cell = text(column);
    if (cell.empty()) return std::nullopt;
    cell = cell.substr(0, cell.find(' ')).substr(cell.starts_with('>') ? 1 : 0);
    const std::optional<double> value = parse_number(cell);
    if (value >= 0.0 && value <= 1e15) return value;
    throw InputError(fmt::format("{}: {} is '{:.40}'; expected a number from 0 up", where, column,
                                 text(column)));
  }
  [[nodiscard]] double needed(std::string_view column) const {
    if (const std::optional<double> value = number(column); value > 0.0) return *value;
    throw InputError(fmt::format("{}: {} is empty or 0; expected a number above 0", where, column));
  }
  [[nodiscard]] std::uint32_t count(std::string_view column, double fallback = 1) const {
    return static_cast<std::uint32_t>(std::clamp(number(column).value_or(fallback), 1.0, 1e9));
  }
};

// Each reads a row into the evidence, or gives the reason for which such rows are left out.
using Skipped = std::optional<std::string_view>;

Skipped rating_row(const Row& row, Evidence& evidence) {
  Document sheet = Document::of_kind(Document::Kind::map);
  for (const auto& [column, key, unit] : {std::array{"capacity_gb", "capacity", "GB"},
                                          {"pcie_generation", "pcie", ""},
                                          {"seq_read_mb_s", "seq_read", "MB/s"},
                                          {"seq_write_mb_s", "seq_write", "MB/s"},
                                          {"rand_read_iops", "rand_read_iops", ""},
                                          {"rand_write_iops", "rand_write_iops", ""},
                                          {"read_latency_us", "read_latency", "us"},
                                          {"write_latency_us", "write_latency", "us"}}) {
    if (row.text(column).empty()) continue;
    Document value = Document::scalar(row.text(column) + unit);
    value.origin.place = row.where;
    sheet.put(key, value);
  }
  read_ratings(Settings(std::move(sheet)), evidence);
  return {};
}

Skipped steady_write_row(const Row& row, Evidence& evidence) {
  const std::string pattern = row.text("pattern");
  const bool sequential = pattern == "sequential" || pattern == "sequential-noshuffle";
  if (!sequential && pattern != "uniform") {
    return "their steady state is not that of uniform writes, and would take many overwrites to "
           "reach";
  }
  Measurement measurement{.state = sequential ? State::filled : State::steady,
                          .jobs = {{.random = !sequential,
                                    .read_share = 0,
                                    .block_bytes = row.count("bs_bytes"),
                                    .depth = sequential ? 32U : 512U,
                                    .iops = row.needed("steady_iops")}}};
  measurement.add(Quantity::write_iops, row.needed("steady_iops"));
  if (!sequential) {
    measurement.span_bytes = static_cast<std::uint64_t>(row.needed("span_gib")) * GiB;
    measurement.add(Quantity::amplification, row.number("waf"));
  }
  evidence.measurements.push_back(std::move(measurement));
  return {};
}

Skipped cliff_row(const Row& row, Evidence& evidence) {
  constexpr double before_collection_s = 30;
  if (row.needed("t_end_s") > before_collection_s)
    return "they lie between a fresh drive and a steady one";
  const Job job{.read_share = 0, .depth = 512, .iops = row.needed("iops")};
  evidence.measurements.push_back(
      {.state = State::filled, .jobs = {job}, .figures = {{Quantity::write_iops, job.iops}}});
  return {};
}

Skipped paced_write_row(const Row& row, Evidence& evidence) {
  const double writes = row.needed("target_write_iops");
  if (row.needed("write_iops") < 0.97 * writes)
    return "the drive was saturated, so their latency is the host's queue";
  Measurement measurement{
      .state = State::steady,
      .jobs = {{.depth = 64, .iops = row.needed("read_iops"), .paced = true, .poisson = true},
               {.read_share = 0, .depth = 512, .iops = writes, .paced = true, .poisson = true}}};
  measurement.add_results(measurement.jobs[0], row.number("read_mean_us"), {},
                          row.number("read_p99_us"));
  evidence.measurements.push_back(std::move(measurement));
  return {};
}

Skipped beside_writer_row(const Row& row, Evidence& evidence) {
  Measurement measurement{.jobs = {{.block_bytes = row.count("read_bs_bytes"),
                                    .depth = row.count("read_iodepth"),
                                    .iops = row.needed("read_iops")}},
                          .runtime_s = row.number("runtime_s").value_or(0)};
  measurement.add(Quantity::read_mean_us, row.number("read_mean_us"));
  measurement.add(Quantity::read_p99_us, row.number("read_p99_us"));
  if (const double rate = row.number("write_bytes_per_s").value_or(0); rate > 0) {
    measurement.jobs.push_back({.random = row.text("write_rw").starts_with("rand"),
                                .read_share = 0,
                                .block_bytes = row.count("write_bs_bytes"),
                                .depth = row.count("write_iodepth"),
                                .clones = row.count("write_numjobs"),
                                .iops = rate / row.needed("write_bs_bytes"),
                                .paced = true});
  }
  evidence.measurements.push_back(std::move(measurement));
  return {};
}

Skipped grid_row(const Row& row, Evidence& evidence) {
  const std::string rw = row.text("rw");
  if (row.text("state").find("zoned") != std::string::npos && !rw.ends_with("read"))
    return "they write to zones";
  const Job job{.random = rw.starts_with("rand"),
                .read_share = rw.ends_with("read") ? 1
                              : rw.ends_with("write")
                                  ? 0
                                  : std::min(row.number("rwmixread").value_or(50) / 100, 1.0),
                .block_bytes = row.count("bs_bytes"),
                .depth = row.count("iodepth"),
                .clones = row.count("numjobs"),
                .iops = row.needed("iops"),
                .paced = !row.text("rate_limit").empty()};
  const bool overwritten = row.text("state").find("random fill") != std::string::npos;
  Measurement measurement{.state = overwritten ? State::steady : State::unstated,
                          .jobs = {job},
                          .runtime_s = row.number("runtime_s").value_or(0)};
  measurement.add_results(job, row.number("read_mean_us"), row.number("write_mean_us"),
                          row.number("read_p99_us"));
  evidence.measurements.push_back(std::move(measurement));
  return {};
}

Skipped slc_row(const Row& row, Evidence& evidence) {
  evidence.facts.slc_cache_bytes = static_cast<std::uint64_t>(row.needed("cache_gb") * 1e9);
  for (const auto& [column, state] :
       {std::pair{"in_cache_mb_s", State::in_slc_cache}, {"after_cache_mb_s", State::filled}}) {
    const double iops = row.number(column).value_or(0) * 1e6 / (128 * KiB);
    Measurement measurement{.state = state,
                            .jobs = {{.random = false,
                                      .read_share = 0,
                                      .block_bytes = 128 * KiB,
                                      .depth = 32,
                                      .iops = iops}}};
    measurement.add(Quantity::write_iops, iops);
    evidence.measurements.push_back(std::move(measurement));
  }
  return {};
}

Skipped timeline_row(const Row& /*row*/, Evidence& /*evidence*/) {
  return "they do not say what the jobs were";
}

struct TableKind {
  std::string_view telling_column;
  Skipped (*read)(const Row&, Evidence&);
};
constexpr std::array table_kinds{TableKind{"seq_read_mb_s", rating_row},
                                 TableKind{"steady_iops", steady_write_row},
                                 TableKind{"target_write_iops", paced_write_row},
                                 TableKind{"write_bs_bytes", beside_writer_row},
                                 TableKind{"iodepth", grid_row},
                                 TableKind{"in_cache_mb_s", slc_row},
                                 TableKind{"write_rate_limit_per_job", timeline_row},
                                 TableKind{"t_end_s", cliff_row}};

std::vector<Row> load_rows(const std::filesystem::path& file,
                           std::span<const std::string> conditions) {
  workload::LineReader lines(file);
  workload::Fields fields;
  std::vector<std::string> columns;
  std::vector<Row> rows;
  while (const std::optional<workload::Line> line = lines.next()) {
    fields.split(line->text, ',');
    if (columns.empty()) {
      columns.assign(fields.begin(), fields.end());
      continue;
    }
    Row row{fmt::format("{}:{}", file.string(), line->number), {}};
    for (std::size_t i = 0; i < columns.size(); ++i) row.cells[columns[i]] = fields[i];
    const auto meets = [&row](const std::string& condition) {
      const std::string column = condition.substr(0, condition.find('='));
      return !row.cells.contains(column) || row.text(column) == condition.substr(column.size() + 1);
    };
    if (std::ranges::all_of(conditions, meets)) rows.push_back(std::move(row));
  }
  if (rows.empty())
    throw InputError(file.string() +
                     (conditions.empty() ? ": the table has no rows" : ": no row meets --where"));
  return rows;
}

void require_one_drive(const std::filesystem::path& file, std::span<const Row> rows, Facts& facts) {
  std::set<std::string> names;
  for (const Row& row : rows) names.insert(row.text("drive"));
  if (facts.name) names.insert(*facts.name);
  names.erase("");
  if (names.size() > 1) {
    throw InputError(fmt::format("{}: there are rows of {}; choose one, as with --where 'drive={}'",
                                 file.string(), join(std::vector(names.begin(), names.end())),
                                 *names.begin()));
  }
  if (!names.empty()) facts.name = *names.begin();
}

}  // namespace

void read_table(const std::filesystem::path& file, std::span<const std::string> conditions,
                Evidence& evidence) {
  const std::vector<Row> rows = load_rows(file, conditions);
  const auto* const kind = std::ranges::find_if(table_kinds, [&rows](const TableKind& each) {
    return rows.front().cells.contains(each.telling_column);
  });
  if (kind == table_kinds.end()) {
    std::vector<std::string> columns;
    for (const TableKind& each : table_kinds) columns.emplace_back(each.telling_column);
    throw InputError(
        fmt::format("{}: not a table of a drive's measurements; expected one of the columns {}",
                    file.string(), join(columns)));
  }
  require_one_drive(file, rows, evidence.facts);
  std::map<std::string_view, std::size_t> skipped;
  for (const Row& row : rows) {
    if (const std::optional<double> gigabytes = row.number("capacity_gb")) {
      learn_capacity(static_cast<std::uint64_t>(*gigabytes * 1e9), row.where, evidence.facts);
    }
    if (const Skipped reason = kind->read(row, evidence)) ++skipped[*reason];
  }
  for (const auto& [reason, count] : skipped) {
    evidence.warnings.push_back(
        fmt::format("skipped: {}: {} rows, since {}", file.string(), count, reason));
  }
}

}  // namespace ssdvp::calibrate
