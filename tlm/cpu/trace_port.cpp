#include "ssdvp/tlm/cpu/trace_port.h"

#include <fmt/core.h>

#include "ssdvp/models/base/error.h"
#include "ssdvp/models/base/memory.h"
#include "ssdvp/models/regs/trace.h"

namespace ssdvp::hw {
namespace {

// A word takes about 100 bytes on its way into the results, and a sample 2 KiB.
constexpr std::uint64_t most_words_a_list = 2'000'000;
constexpr std::uint64_t bytes_a_sample = 2 * KiB;

std::uint64_t words_of(const TraceRecord& record) { return record.words.size() + 12; }

// The kind of record that ends an entry of the list that `kind` is in, if that may be thinned.
std::optional<sw::Record> list_of(sw::Record kind) {
  using enum sw::Record;
  if (kind == numbers || kind == word) return allocation;
  if (kind == allocation || kind == channels || kind == workload_class) return kind;
  return std::nullopt;
}

}  // namespace

TracePort::TracePort(const sc_core::sc_module_name& name, Interconnect& bus, const WaveScope& waves)
    : sc_module(name),
      most_samples_(memory_limit_bytes() / bytes_a_sample),
      waves_(waves),
      allocations_probe_(waves.probe("allocations")) {
  registers_.add(regs::trace::begin, {.written = [this](std::uint32_t, std::uint32_t kind) {
                   begin(static_cast<sw::Record>(kind));
                 }});
  registers_.add(regs::trace::data, {.written = [this](std::uint32_t, std::uint32_t word) {
                   if (!records_.empty()) records_.back().words.push_back(word);
                 }});
  bus.map(regs::trace::base, regs::trace::size, registers_.socket);
}

std::uint64_t TracePort::thinning(sw::Record kind) const {
  const auto list = lists_.find(kind);
  return list != lists_.end() ? list->second.thinning : 1;
}

// A record is whole once the next begins.
void TracePort::close_last() {
  const TraceRecord& last = records_.back();
  const std::optional<sw::Record> kind = list_of(last.kind);
  if (!kind) return;
  List& list = lists_[*kind];
  if (last.number % list.thinning != 0) return records_.pop_back();
  if ((list.kept_words += words_of(last)) <= most_words_a_list) return;
  list.thinning *= 2;
  std::erase_if(records_, [&](const TraceRecord& record) {
    const bool goes = list_of(record.kind) == kind && record.number % list.thinning != 0;
    if (goes) list.kept_words -= words_of(record);
    return goes;
  });
}

// Labels are made of samples, and so need every one.
void TracePort::count_sample() {
  if (++samples_ <= most_samples_) return;
  throw InputError(fmt::format(
      "firmware.log_samples: at {} the samples pass the limit of {}, which {} of memory can hold; "
      "lengthen firmware.sampling_period or shorten the run",
      format_time(now()), most_samples_, format_size(memory_limit_bytes())));
}

void TracePort::begin(sw::Record kind) {
  if (!records_.empty()) close_last();
  if (kind == sw::Record::sample) count_sample();
  records_.push_back({now(), kind, {}});
  if (const std::optional<sw::Record> list = list_of(kind)) {
    std::uint64_t& entries = lists_[*list].entries;
    records_.back().number = kind == list ? entries++ : entries;
  }
  if (kind != sw::Record::allocation) return;
  allocations_probe_.set(++allocations_);
  waves_.notify(Trigger::allocation);
}

}  // namespace ssdvp::hw
