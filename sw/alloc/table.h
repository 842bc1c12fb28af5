// Firmware's policies. To add one, write its file, declare its start function here and give it a
// line in table.cpp.
#pragma once

#include <span>

#include "ssdvp/sw/policy.h"

namespace ssdvp::sw {

std::span<const PolicyEntry> cache_allocators();
std::span<const PolicyEntry> channel_allocators();
std::span<const PolicyEntry> page_allocators();

// The policy that advises the cache on replacement, if the boot image asks for one.
Policy* start_advisor(Context& context);

Policy& start_shared(Context& context);
Policy& start_equal(Context& context);
Policy& start_static(Context& context);
Policy& start_icache(Context& context);
Policy& start_icache_oracle(Context& context);
Policy& start_costpi(Context& context);
Policy& start_justitia(Context& context);
Policy& start_mlcache(Context& context);
Policy& start_opt(Context& context);
Policy& start_forecast(Context& context);

Policy& start_split(Context& context);
Policy& start_ssdkeeper(Context& context);
Policy& start_hybrid(Context& context);
Policy* start_rc_rnn(Context& context);

}  // namespace ssdvp::sw
