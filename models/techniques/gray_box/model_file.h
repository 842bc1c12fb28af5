// A model as the tensors of a safetensors file, named METHOD.TARGET.PART.
#pragma once

#include "ssdvp/models/nn/safetensors.h"
#include "ssdvp/models/techniques/gray_box/model.h"

namespace ssdvp::interference {

nn::TensorFile tensors_of(const Model& model);
// Throws InputError with the reason.
Model model_from(nn::TensorFile file);

}  // namespace ssdvp::interference
