// The table "Disk Usage" of Windows Performance Analyzer, exported or copied with its header. The
// user picks the columns and their order, and the unit of time stands in the header.
#include <fmt/core.h>

#include <array>
#include <utility>

#include "ssdvp/models/base/text.h"
#include "ssdvp/models/workload/trace/table.h"

namespace ssdvp::workload {
namespace {

// The layout that the file's header has, if any.
std::optional<Layout> wpa_layout(Sample sample) {
  constexpr auto units =
      std::to_array<std::pair<std::string_view, TimeUnit>>({{"s", TimeUnit::s},
                                                            {"ms", TimeUnit::ms},
                                                            {"µs", TimeUnit::us},
                                                            {"us", TimeUnit::us},
                                                            {"ns", TimeUnit::ns}});
  for (const Line& line : sample) {
    const std::string header = lower_case(line.text);
    for (const auto& [name, unit] : units) {
      if (header.find(fmt::format("init time ({})", name)) == std::string::npos) continue;
      const bool has_unit = header.find("size (b)") != std::string::npos;
      Layout layout{.columns = {{Column::time, {}, fmt::format("Init Time ({})", name)},
                                {Column::op, {}, "IO Type"},
                                {Column::offset, {}, "Min Offset"},
                                {Column::size, {}, has_unit ? "Size (B)" : "Size"},
                                {Column::device, {}, "Disk"}},
                    .time_unit = unit,
                    .proves_unit = [](const ClockEvidence&) { return true; }};
      if (!find_table(layout, sample)) layout.columns.pop_back();
      return layout;
    }
  }
  return std::nullopt;
}

class Wpa final : public TraceFormat {
 public:
  Fit fit(Sample sample) const override {
    const std::optional<Layout> layout = wpa_layout(sample);
    if (!layout) return {};
    return {DelimitedFormat(*layout).fit(sample).rows, true, true};
  }

  std::unique_ptr<RowParser> open(Sample sample) const override {
    const std::optional<Layout> layout = wpa_layout(sample);
    if (!layout) throw RowError("no header has a column such as 'Init Time (s)'");
    return DelimitedFormat(*layout).open(sample);
  }
};

}  // namespace

NamedFormat wpa_format() {
  return {"wpa", "Windows Performance Analyzer's Disk Usage table, with its header",
          std::make_shared<Wpa>()};
}

}  // namespace ssdvp::workload
