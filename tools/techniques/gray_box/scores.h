// How well interference is predicted, beside the baselines.
#pragma once

#include "ssdvp/models/techniques/gray_box/model.h"

namespace ssdvp::techniques::gray_box {

// Markdown tables with a column a target. The baselines' forests are fitted to `training` here.
std::string score_interference(const interference::Model& model,
                               std::span<const interference::Point> training,
                               std::span<const interference::Point> test, bool ablation);

}  // namespace ssdvp::techniques::gray_box
