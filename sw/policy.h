// What a policy is to firmware's main loop, and what it may use.
#pragma once

#include <cstdint>
#include <span>

#include "ssdvp/sw/boot_image.h"
#include "ssdvp/sw/drivers/accelerator.h"
#include "ssdvp/sw/drivers/cache.h"
#include "ssdvp/sw/drivers/counters.h"
#include "ssdvp/sw/drivers/log.h"
#include "ssdvp/sw/hal/hal.h"
#include "ssdvp/sw/memory.h"
#include "ssdvp/sw/model_store.h"
#include "ssdvp/sw/sample.h"

namespace ssdvp::sw {

struct Context {
  Context(Hal& hal, Address boot_image, std::span<std::byte> local_memory);

  template <typename Element>
  std::span<Element> per_tenant() {
    return memory.array<Element>(config.tenants);
  }

  // A section that the policy cannot do without.
  Section section(Name name);

  // A section that holds one element a tenant.
  template <typename Element>
  std::span<Element> per_tenant_section(Name name) {
    const std::span<Element> elements = per_tenant<Element>();
    hal.read(section(name).address, std::as_writable_bytes(elements));
    return elements;
  }

  // Each of these writes the partition registers and logs the allocation.
  void partition(std::span<const std::uint32_t> pages);
  void partition_with_floor(std::span<std::uint32_t> pages);
  void partition_evenly();

  Hal& hal;
  Log log;
  BootImage boot;
  const BootHeader& config;
  Memory memory;
  Counters counters;
  Cache cache;
  Accelerator accelerator;
  ModelStore models;

 private:
  std::span<std::uint32_t> even_split_;
};

// A policy makes its first decision, if it has one, in its constructor.
class Policy {
 public:
  // Each sampling period, with a sample a tenant.
  virtual void on_sample(std::span<const Sample> /*samples*/) {}
  // After the last sample of each interval.
  virtual void on_interval() {}
  // At the advisor block's interrupt, for the policy that advises the cache on replacement.
  virtual void on_advisor_interrupt() {}

 protected:
  ~Policy() = default;
};

struct PolicyEntry {
  Name name;
  const char* summary;
  Policy& (*start)(Context&);
  Name page_allocator = "fixed";  // of a channel allocator: the one that it goes with by default
};

}  // namespace ssdvp::sw
