#include "ssdvp/tools/corpus/workloads.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "ssdvp/models/base/error.h"
#include "ssdvp/models/workload/spec.h"
#include "ssdvp/platforms/scenario.h"
#include "ssdvp/tools/corpus/generated.h"

namespace ssdvp::corpus {
namespace {

LabelledWorkload alone(const Document& drive, Document tenant, std::string name,
                       std::string source) {
  Document scenario = with_tenants(drive, {std::move(tenant)});
  scenario.erase("duration");
  return {std::move(name), std::move(source), std::move(scenario)};
}

void set_duration(LabelledWorkload& workload, Time duration) {
  workload.scenario.put("duration", Document::scalar(fmt::format("{}us", duration / 1us)));
}

}  // namespace

Document TraceFile::tenant(double speed, bool loop) const {
  Document tenant = parse_yaml(fmt::format("trace: {{speed: {}, loop: {}}}", speed, loop), name);
  tenant.put("name", Document::scalar(name, true));
  tenant["trace"].put("path", Document::scalar(std::filesystem::absolute(path).string(), true));
  return tenant;
}

Time TraceFile::span() const {
  const auto spec = workload::WorkloadSpec::read(Settings(tenant(1, false)));
  return spec.check(TiB).span.value_or(Time::zero());
}

std::vector<TraceFile> traces_at(const std::filesystem::path& path) {
  std::vector<std::filesystem::path> files;
  std::error_code error;
  if (std::filesystem::is_regular_file(path, error)) files.push_back(path);
  for (const auto& entry : std::filesystem::directory_iterator(path, error)) {
    if (entry.is_regular_file() && !entry.path().filename().string().starts_with('.')) {
      files.push_back(entry.path());
    }
  }
  if (files.empty()) {
    throw InputError(fmt::format("{}: is neither a trace nor a folder of traces", path.string()));
  }
  std::ranges::sort(files);
  std::vector<TraceFile> traces;
  for (const std::filesystem::path& file : files) {
    const std::string name = file.filename().string();
    traces.push_back({name.substr(0, name.find('.', 1)), file});
  }
  return traces;
}

std::vector<LabelledWorkload> Corpus::subjects(const Document& drive) const {
  Document plain = with_tenants(drive, {generated_tenant(0, 1s, MiB)});
  for (const char* key : {"cache_allocator", "model_updates"}) plain["firmware"].erase(key);
  const FirmwareConfig firmware = read_scenario(plain).firmware;
  const Time shortest = 4 * firmware.interval;

  std::vector<LabelledWorkload> workloads;
  for (const std::filesystem::path& path : traces) {
    for (const TraceFile& trace : traces_at(path)) {
      const double seconds = to_seconds(trace.span());
      for (const double speed : speeds) {
        const bool loop = seconds / speed < to_seconds(shortest);
        const std::string name = speed == 1 ? trace.name : fmt::format("{}@{}", trace.name, speed);
        workloads.push_back(alone(drive, trace.tenant(speed, loop), name, trace.name));
        if (loop) set_duration(workloads.back(), shortest);
      }
    }
  }
  for (std::uint32_t i = 0; i < generated; ++i) {
    workloads.push_back(alone(drive,
                              generated_tenant(i, firmware.interval, firmware.target.cache_bytes()),
                              fmt::format("generated-{}", i), generated_source));
  }
  return workloads;
}

std::vector<LabelledWorkload> tenants_of(const Document& scenario) {
  // The allocator may be one that needs the very labels that are about to be made.
  Document plain = scenario;
  plain["firmware"].erase("cache_allocator");
  const Scenario read = read_scenario(plain);
  std::vector<LabelledWorkload> workloads;
  for (const std::string& name : read.firmware.target.tenants) {
    workloads.push_back({name, name, read.resolved, workloads.size()});
  }
  return workloads;
}

Document with_tenants(Document drive, std::vector<Document> tenants) {
  Document list = Document::of_kind(Document::Kind::list);
  list.children = std::move(tenants);
  drive.put("tenants", std::move(list));
  return drive;
}

}  // namespace ssdvp::corpus
