#include "ssdvp/tools/verbs/run/summary.h"

#include <fmt/core.h>

#include "ssdvp/models/base/text.h"
#include "ssdvp/models/base/units.h"
#include "ssdvp/tools/cli/table.h"
#include "ssdvp/tools/cli/terminal.h"

namespace ssdvp::cli {
namespace {

constexpr std::size_t most_allocations_shown = 24;

double number(const json::value& value) { return value.to_number<double>(); }

std::string figure(const json::value& value, double scale = 1) {
  return value.is_null() ? "-" : format_figure(number(value) * scale);
}

std::vector<std::string> tenant_row(std::string_view name, const json::value& tenant) {
  const json::value& latency = tenant.at("latency_us");
  const json::value& hits = tenant.at("cache").at("hit_ratio");
  return {std::string(name),
          figure(tenant.at("completed")),
          figure(tenant.at("iops")),
          figure(tenant.at("bytes_per_s"), 1e-6),
          figure(latency.at("mean")),
          figure(latency.at("p50")),
          figure(latency.at("p99")),
          figure(latency.at("max")),
          hits.is_null() ? "-" : fmt::format("{:.1f}%", 100 * number(hits))};
}

std::string tenant_table(const json::object& results) {
  Table table(
      {"tenant", "requests", "IOPS", "MB/s", "mean us", "p50 us", "p99 us", "max us", "hits"});
  const json::array& tenants = results.at("tenants").as_array();
  for (const json::value& tenant : tenants) {
    table.add_row(tenant_row(tenant.at("name").as_string(), tenant));
  }
  if (tenants.size() > 1) table.add_row(tenant_row("(all)", results.at("total")));
  return table.text();
}

// Left out when it would say little, or fill the screen.
std::string allocation_table(const json::object& results) {
  const json::array& allocations = results.at("allocations").as_array();
  const json::array& tenants = results.at("tenants").as_array();
  if (allocations.size() < 2 || allocations.size() > most_allocations_shown || tenants.size() > 8) {
    return {};
  }
  std::vector<std::string> headings{"cache pages at"};
  for (const json::value& tenant : tenants) headings.emplace_back(tenant.at("name").as_string());
  Table table(headings);
  for (const json::value& allocation : allocations) {
    std::vector<std::string> row{format_time(from_seconds(number(allocation.at("time_s"))))};
    for (const json::value& pages : allocation.at("pages").as_array()) row.push_back(figure(pages));
    table.add_row(row);
  }
  return table.text() + "\n";
}

// Only the decisions that changed something, or gave a new reason not to.
std::string channel_table(const json::object& results) {
  Table table({"channels at", "strategy", "advice", "because"}, 4);
  std::vector<std::string> last;
  std::size_t rows = 0;
  for (const json::value& entry : results.at("channel_allocations").as_array()) {
    if (!entry.as_object().contains("advice") || entry.at("advice").is_null()) continue;
    std::vector<std::string> row;
    for (const char* key : {"strategy", "advice", "reason"}) {
      row.emplace_back(entry.at(key).as_string());
    }
    if (row == last) continue;
    last = row;
    row.insert(row.begin(), fmt::format("{:.4g} s", number(entry.at("time_s"))));
    table.add_row(row);
    ++rows;
  }
  return rows == 0 || rows > most_allocations_shown ? "" : table.text() + "\n";
}

std::string dirty_line(const json::object& results) {
  const json::value& ftl = results.at("ftl");
  const double cached =
      number(results.at("total").at("cache").at("dirty_at_end")) * number(ftl.at("page_bytes"));
  const double buffered = number(ftl.at("write_buffer").at("dirty_bytes_at_end"));
  if (cached + buffered == 0) return {};
  const auto size = [](double bytes) { return format_size(static_cast<std::uint64_t>(bytes)); };
  std::vector<std::string> places;
  if (cached > 0) places.push_back(size(cached) + " in the cache");
  if (buffered > 0) places.push_back(size(buffered) + " in the write buffer");
  return fmt::format("Not yet in flash at the end: {}.\n", join(places, " and "));
}

std::string drive_lines(const json::object& results) {
  const json::value& flash = results.at("flash");
  std::string text = wrap(results.at("preconditioning").as_string(), 0) + ".\n";
  text += fmt::format("Flash: {} page reads, {} programs, {} erases; write amplification {}.\n",
                      figure(flash.at("page_reads")), figure(flash.at("page_programs")),
                      figure(flash.at("block_erases")), figure(flash.at("write_amplification")));
  if (const json::value& bytes = flash.at("byte_amplification"); !bytes.is_null()) {
    text += fmt::format("Byte amplification {}: what flash programmed over what the host wrote.\n",
                        figure(bytes));
  }
  text += dirty_line(results);
  if (const json::value& accelerator = results.at("accelerator");
      number(accelerator.at("inferences")) > 0) {
    text += fmt::format("Accelerator: {} inferences in {} cycles, {:.1f}% of its lanes busy.\n",
                        figure(accelerator.at("inferences")), figure(accelerator.at("cycles")),
                        100 * number(accelerator.at("utilisation")));
  }
  if (const json::value& check = results.at("data_check");
      number(check.at("sectors_checked")) > 0) {
    text += fmt::format("Data: {} sectors checked, {} wrong.\n",
                        figure(check.at("sectors_checked")), figure(check.at("errors")));
  }
  return text + wrap(results.at("bottleneck").at("sentence").as_string(), 0) + "\n";
}

}  // namespace

std::string summarise_run(const json::object& results) {
  const double simulated = number(results.at("simulated_s"));
  const double measured = number(results.at("measured_s"));
  const std::string window = measured < simulated ? fmt::format("; the figures cover the last {}",
                                                                format_time(from_seconds(measured)))
                                                  : "";
  return fmt::format("{}\n{}{}Simulated {} in {:.2f} s{}.\n", tenant_table(results),
                     allocation_table(results) + channel_table(results), drive_lines(results),
                     format_time(from_seconds(simulated)), number(results.at("wall_s")), window);
}

}  // namespace ssdvp::cli
