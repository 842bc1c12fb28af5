// The reference of scenario keys as Markdown, which is docs/using/keys.md.
#pragma once

#include <span>
#include <string>

#include "ssdvp/models/base/settings.h"

namespace ssdvp::list {

std::string key_page(std::span<const KeyInfo> keys);

}  // namespace ssdvp::list
