// Algorithm 1 of the iCache paper: from each tenant's two cache sizes to an allocation.
#pragma once

#include <cstdint>
#include <span>

#include "ssdvp/sw/policy.h"

namespace ssdvp::sw {

enum class Regime {
  abundant,     // every optimal allocation point (OAP) fits
  strained,     // every maximum benefit point (MBP) fits
  constrained,  // not even those
};

// All sizes are in pages.
Regime algorithm1(std::span<const std::uint32_t> mbp, std::span<const std::uint32_t> oap,
                  std::uint32_t capacity, std::span<std::uint32_t> pages);

// The tenants' two sizes, and the step from them to the partition registers.
class Demands {
 public:
  explicit Demands(Context& context);

  // Takes steps of the cache's granularity.
  void set(std::uint32_t tenant, std::uint32_t mbp_step, std::uint32_t oap_step);

  // Runs Algorithm 1, keeps the floor, and partitions the cache.
  void allocate();

 private:
  Context& context_;
  std::span<std::uint32_t> mbp_;
  std::span<std::uint32_t> oap_;
  std::span<std::uint32_t> pages_;
};

}  // namespace ssdvp::sw
