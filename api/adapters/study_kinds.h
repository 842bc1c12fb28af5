// The kinds of study of release 1.0.0, as the constant table that they then were.
#pragma once

#include <array>

#include "ssdvp/tools/techniques/gray_box/technique.h"
#include "ssdvp/tools/techniques/icache/technique.h"
#include "ssdvp/tools/techniques/rc_rnn/technique.h"
#include "ssdvp/tools/techniques/ssdkeeper/technique.h"

namespace ssdvp::study {

using Kind = experiment::StudyKind;

using techniques::gray_box::read_placement;
using techniques::gray_box::read_sensitivity;
using techniques::icache::read_curves;
using techniques::icache::read_mixes;
using techniques::icache::read_predictors;
using techniques::rc_rnn::read_replacement;
using techniques::rc_rnn::read_workload_change;
using techniques::ssdkeeper::read_contended_mixes;
using techniques::ssdkeeper::read_strategy_choices;
using techniques::ssdkeeper::read_strategy_map;
using techniques::ssdkeeper::read_write_share;

inline constexpr auto kinds = std::to_array<Kind>({
    {"mixes", read_mixes},
    {"curves", read_curves},
    {"predictors", read_predictors},
    {"replacement", read_replacement},
    {"workload-change", read_workload_change},
    {"write-share", read_write_share},
    {"strategy-map", read_strategy_map},
    {"strategy-choices", read_strategy_choices},
    {"contended-mixes", read_contended_mixes},
    {"placement", read_placement},
    {"sensitivity", read_sensitivity},
});

}  // namespace ssdvp::study
