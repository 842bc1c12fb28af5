// A tenant's workload as its scenario describes it: a trace, a synthetic job or a fio job.
#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "ssdvp/models/base/document.h"
#include "ssdvp/models/base/settings.h"
#include "ssdvp/models/workload/workload.h"

namespace ssdvp::workload {

// What is known of a workload before it runs. A closed loop's pace is not.
struct WorkloadSummary {
  std::string description;  // one line for the user, with a trace's format, span and rate
  std::optional<std::uint64_t> requests;
  std::optional<Time> span;
  std::vector<std::string> warnings;
  std::uint32_t depth = 0;  // the most requests that a closed loop keeps in flight

  // Requests a second; nothing unless both are known and the span is not zero.
  [[nodiscard]] std::optional<double> rate() const;
};

// One kind of workload. It does not change once it has been read.
class Source {
 public:
  virtual ~Source() = default;

  [[nodiscard]] virtual bool ends() const = 0;
  [[nodiscard]] virtual std::vector<std::filesystem::path> inputs() const = 0;
  [[nodiscard]] virtual WorkloadSummary check(std::uint64_t namespace_bytes) const = 0;
  [[nodiscard]] virtual std::unique_ptr<Workload> open(std::uint64_t namespace_bytes,
                                                       std::uint64_t seed) const = 0;
  [[nodiscard]] virtual Time ramp_end() const { return {}; }
};

// Cheap to copy. Copies share what check() learned, so a trace is checked once.
class WorkloadSpec {
 public:
  // An empty spec, only to be assigned to.
  WorkloadSpec() = default;
  explicit WorkloadSpec(std::shared_ptr<const Source> source) : source_(std::move(source)) {}

  // Reads the tenant's `trace`, `synthetic` or `fio`. `has_duration` says that the scenario stops
  // the run; a synthetic job with no end of its own then lasts until it does.
  static WorkloadSpec read(Settings tenant, bool has_duration = false);

  // Whether it runs out of requests by itself.
  [[nodiscard]] bool ends() const { return source_->ends(); }

  // Its statistics cover only what follows this.
  [[nodiscard]] Time ramp_end() const { return source_->ramp_end(); }

  // The files whose content decides its requests.
  [[nodiscard]] std::vector<std::filesystem::path> inputs() const { return source_->inputs(); }

  // Reads the inputs to their end. Throws InputError for anything that would stop the run.
  [[nodiscard]] WorkloadSummary check(std::uint64_t namespace_bytes) const {
    return source_->check(namespace_bytes);
  }

  // Give each tenant a seed of its own.
  [[nodiscard]] std::unique_ptr<Workload> open(std::uint64_t namespace_bytes,
                                               std::uint64_t seed) const {
    return source_->open(namespace_bytes, seed);
  }

 private:
  std::shared_ptr<const Source> source_;
};

// Replaces each entry of the scenario's `tenants` that stands for several (a trace with
// `device: each`, a fio file with several jobs) by one entry each. Call it after the overrides and
// before the tenants are read. A second call changes nothing.
void expand_tenants(Document& scenario);

// For whoever keeps only some of the tenants: takes the others' names out of `after` and `stops`.
void forget_absent_tenants(std::vector<Document>& tenants);

}  // namespace ssdvp::workload
