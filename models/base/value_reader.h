// Turns the keys of a mapping into typed values, and checks them against their ranges.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "ssdvp/models/base/document.h"
#include "ssdvp/models/base/units.h"

namespace ssdvp {

// Inclusive.
template <class T>
struct Range {
  T min;
  T max;
};

// A default is written as a user would write it, and `required` is no default.
class ValueReader {
 public:
  using Text = std::string_view;
  static constexpr Text required{};

  std::uint64_t integer(Text key, Text fallback, Range<std::uint64_t> range, Text help);
  std::uint32_t count(Text key, Text fallback, Range<std::uint32_t> range, Text help);
  double number(Text key, Text fallback, Range<double> range, Text help);
  double fraction(Text key, Text fallback, Range<double> range, Text help);
  std::uint64_t size(Text key, Text fallback, Range<std::uint64_t> range, Text help);
  Time time(Text key, Text fallback, Range<Time> range, Text help);
  Rate rate(Text key, Text fallback, Text help);
  // Reads a frequency and gives its period.
  Time clock_period(Text key, Text fallback, Text help);
  bool flag(Text key, bool fallback, Text help);
  std::string text(Text key, Text fallback, Text help);
  // Absolute; a relative path starts from the file that states it.
  std::filesystem::path path(Text key, Text fallback, Text help);
  // The index of the chosen name.
  std::size_t choice(Text key, Text fallback, const std::vector<std::string>& names, Text help);
  // For an enumeration whose values are in the order of the names.
  template <class Enum>
  Enum choice(Text key, Text fallback, const std::vector<std::string>& names, Text help) {
    return static_cast<Enum>(choice(key, fallback, names, help));
  }
  // A list of values, or one alone; empty if the key is absent.
  std::vector<std::string> texts(Text key, Text help);
  std::vector<std::filesystem::path> paths(Text key, Text help);
  // A value of any shape, for the caller to interpret; null if the key is absent.
  Document raw(Text key, Text help);

 protected:
  ~ValueReader() = default;

 private:
  // The mapping, which Settings keeps.
  virtual const Document* declare(Text key, Text fallback, Text allowed, Text help) = 0;
  [[nodiscard]] virtual const Document* peek(Text key) const = 0;
  virtual void record(Text key, Document value) = 0;
  virtual void omit(Text key) = 0;
  [[noreturn]] virtual void fail(Text key, Text cause) const = 0;
  virtual void require(bool condition, Text key, Text cause) const = 0;

  std::optional<std::string> scalar(Text key, Text fallback, Text allowed, Text help);
  template <class T, class Parse>
  T ranged(Text key, Text fallback, Range<T> range, Text allowed, Text help, Parse parse);
};

}  // namespace ssdvp
