// The escaping of release 1.0.0's plots.
#pragma once

#include <string>
#include <string_view>

namespace ssdvp::study {

inline std::string xml_text(std::string_view text) {
  std::string escaped;
  for (const char c : text) {
    escaped += c == '<' ? "&lt;" : c == '&' ? "&amp;" : c == '>' ? "&gt;" : std::string(1, c);
  }
  return escaped;
}

}  // namespace ssdvp::study
