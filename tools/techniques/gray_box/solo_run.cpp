#include "ssdvp/tools/techniques/gray_box/solo_run.h"

#include <algorithm>
#include <charconv>
#include <fstream>

#include "ssdvp/models/base/error.h"

namespace ssdvp::techniques::gray_box {
namespace {

using interference::Request;

// The first columns of requests.csv. The tenant's name needs no quotes.
std::optional<Request> parse_request(std::string_view row) {
  const auto field = [&row] {
    const std::string_view text = row.substr(0, row.find(','));
    row.remove_prefix(std::min(text.size() + 1, row.size()));
    return text;
  };
  const auto number = [&field](auto value) {
    const std::string_view text = field();
    std::from_chars(text.data(), text.data() + text.size(), value);
    return value;
  };
  field();
  const std::string_view operation = field();
  if (operation != "read" && operation != "write") return std::nullopt;
  const std::uint64_t offset = number(std::uint64_t{});
  const std::uint64_t bytes = number(std::uint64_t{});
  const Time arrival = from_seconds(number(0.0));
  return Request{arrival, from_seconds(number(0.0) / 1e6), offset, bytes, operation == "write"};
}

std::vector<Request> read_requests(const std::filesystem::path& file) {
  std::ifstream log(file);
  if (!log) throw InputError(file.string() + ": cannot be read");
  std::vector<Request> requests;
  for (std::string row; std::getline(log, row);) {
    if (const std::optional<Request> request = parse_request(row)) requests.push_back(*request);
  }
  std::ranges::sort(requests, {}, [](const Request& r) { return std::pair(r.arrival, r.offset); });
  return requests;
}

}  // namespace

Document solo_run(const DriveTemplate& drive, const Tenant& tenant) {
  Document entry = tenant.entry;
  entry.put("name", Document::scalar("workload"));
  Document scenario = drive.scenario({std::move(entry)});
  for (const char* key : {"firmware", "waveform", "output", "check_data"}) scenario.erase(key);
  scenario["output"].put("requests", Document::scalar("true"));
  return scenario;
}

interference::Profile read_profile(const DriveTemplate& drive,
                                   const std::filesystem::path& folder) {
  const json::value results = load_json(folder / "results.json");
  const auto number = [&results](std::string_view pointer) {
    const json::value& value = results.at_pointer(pointer);
    return value.is_null() ? 0 : value.to_number<double>();
  };
  const interference::DriveFacts& facts = drive.facts;
  const Time span =
      std::max({drive.duration.value_or(Time{}), from_seconds(number("/simulated_s")), Time{1}});
  const double written = number("/total/cache/write_accesses");
  const double read = number("/total/cache/page_accesses") - written;
  const std::vector<Request> requests = read_requests(folder / "requests.csv");

  interference::Profile profile{
      .features = interference::extract_features(requests, span, facts.page_bytes),
      .course = interference::DemandTimeline::of(requests, facts),
      .alone = interference::Performance::of_tenant(results.at("total")),
      .offered = written / (to_seconds(span) * facts.program_rate) +
                 read / (to_seconds(span) * facts.read_rate),
      .read_us = 1e6 * drive.dies / facts.read_rate,
      .program_us = 1e6 * drive.dies / facts.program_rate};
  profile.overloaded = std::ranges::any_of(results.at("warnings").as_array(), [](const auto& each) {
    return each.as_string().find("the offered load exceeds the drive:") != json::string::npos;
  });
  return profile;
}

}  // namespace ssdvp::techniques::gray_box
