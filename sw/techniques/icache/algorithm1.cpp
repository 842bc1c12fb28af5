#include "ssdvp/sw/techniques/icache/algorithm1.h"

#include <algorithm>
#include <array>

#include "ssdvp/sw/alloc/split.h"

namespace ssdvp::sw {
namespace {

constexpr std::array<Name, 3> regime_names = {"abundant", "strained", "constrained"};

}  // namespace

Regime algorithm1(std::span<const std::uint32_t> mbp, std::span<const std::uint32_t> oap,
                  std::uint32_t capacity, std::span<std::uint32_t> pages) {
  if (sum(oap) <= capacity) {
    std::copy(oap.begin(), oap.end(), pages.begin());
    return Regime::abundant;
  }
  if (sum(mbp) <= capacity) {
    std::copy(mbp.begin(), mbp.end(), pages.begin());
    add_in_proportion(capacity - static_cast<std::uint32_t>(sum(mbp)), oap, pages);
    return Regime::strained;
  }
  std::fill(pages.begin(), pages.end(), 0);
  add_in_proportion(capacity, mbp, pages);
  return Regime::constrained;
}

Demands::Demands(Context& context)
    : context_(context),
      mbp_(context.per_tenant<std::uint32_t>()),
      oap_(context.per_tenant<std::uint32_t>()),
      pages_(context.per_tenant<std::uint32_t>()) {}

void Demands::set(std::uint32_t tenant, std::uint32_t mbp_step, std::uint32_t oap_step) {
  const BootHeader& config = context_.config;
  const auto pages = [&](std::uint64_t step) {
    return static_cast<std::uint32_t>(step * config.cache_pages / config.granularity);
  };
  mbp_[tenant] = pages(mbp_step);
  oap_[tenant] = pages(std::max(mbp_step, oap_step));
}

void Demands::allocate() {
  const Regime regime = algorithm1(mbp_, oap_, context_.config.cache_pages, pages_);
  context_.log.note("mbp", mbp_);
  context_.log.note("oap", oap_);
  context_.log.note("regime", regime_names[static_cast<std::size_t>(regime)]);
  context_.partition_with_floor(pages_);
}

}  // namespace ssdvp::sw
