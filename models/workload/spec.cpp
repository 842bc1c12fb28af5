#include "ssdvp/models/workload/spec.h"

#include "ssdvp/models/workload/fio/fio_source.h"
#include "ssdvp/models/workload/synthetic/phases.h"
#include "ssdvp/models/workload/trace/trace_source.h"

namespace ssdvp::workload {

std::optional<double> WorkloadSummary::rate() const {
  if (!requests || !span || *span == Time{}) return std::nullopt;
  return static_cast<double>(*requests) / to_seconds(*span);
}

WorkloadSpec WorkloadSpec::read(Settings tenant, bool has_duration) {
  std::vector<std::shared_ptr<const Source>> sources;
  if (tenant.has("trace"))
    sources.push_back(read_trace_source(tenant.section("trace"), has_duration));
  if (tenant.has("synthetic")) {
    sources.push_back(make_source(read_synthetic(tenant.section("synthetic"), has_duration)));
  }
  if (tenant.has("fio")) sources.push_back(make_source(read_fio(tenant.section("fio"))));

  tenant.require(sources.size() == 1, {},
                 "expected exactly one of the keys trace, synthetic and fio");
  return WorkloadSpec(sources.front());
}

}  // namespace ssdvp::workload
