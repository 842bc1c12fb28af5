// Typed reading of a scenario. Reading a key is what declares it: the same line gives the default,
// the range, the error message, the resolved scenario and the key's entry in the reference.
#pragma once

#include <cstdint>
#include <filesystem>
#include <initializer_list>
#include <memory>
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

// A key's entry in the reference. "[]" in its path stands for any element of a list.
struct KeyInfo {
  std::string path;
  std::string fallback;
  std::string allowed;
  std::string help;
};

// A handle on one mapping of a document; copies share their state. A default is written as a user
// would write it, and `required` is no default. Every failure is an InputError.
class Settings {
 public:
  using Text = std::string_view;
  static constexpr Text required{};

  explicit Settings(Document document);
  // Reads no document but collects the reference: every optional part seems present, a required
  // key yields its least value, and require() passes.
  static Settings for_reference();
  [[nodiscard]] bool describing() const;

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

  // Whether an optional key is given. Read it afterwards with no default.
  bool has(Text key);
  // The value as written, or null, without reading it: for a key that has several shapes.
  [[nodiscard]] const Document* peek(Text key) const;

  // An absent mapping reads as an empty one.
  Settings section(Text key);
  // A list of mappings.
  std::vector<Settings> sections(Text key);
  // Leaves a key that was read out of the resolved document.
  void omit(Text key);

  // Names the file, line, key and value before the cause. An empty key means this mapping.
  [[noreturn]] void fail(Text key, Text cause) const;
  void require(bool condition, Text key, Text cause) const;
  [[nodiscard]] std::string where(Text key) const;
  // For a setting that is ignored, clamped or without effect. It is worded as a failure is.
  void warn_if(bool condition, Text key, Text cause) const;
  // Of the whole document.
  [[nodiscard]] const std::vector<std::string>& warnings() const;

  // Fails on a key, here or below, that nothing read.
  void finish() const;
  // Every key that was read, here or below, with defaults filled in.
  [[nodiscard]] Document resolved() const;
  [[nodiscard]] std::vector<KeyInfo> reference() const;

 private:
  struct Reading;
  struct Section;

  Settings(std::shared_ptr<Reading> reading, Section& section);
  Settings open(Text key, const Document* node, const std::string& suffix);
  const Document* declare(Text key, Text fallback, Text allowed, Text help);
  std::optional<std::string> scalar(Text key, Text fallback, Text allowed, Text help);
  void record(Text key, Document value);
  [[nodiscard]] std::string message(Text key, Text cause) const;
  template <class T, class Parse>
  T ranged(Text key, Text fallback, Range<T> range, Text allowed, Text help, Parse parse);

  std::shared_ptr<Reading> reading_;
  Section* section_;
};

}  // namespace ssdvp
