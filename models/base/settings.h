// Typed reading of a scenario. Reading a key is what declares it: the same line gives the default,
// the range, the error message, the resolved scenario and the key's entry in the reference.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "ssdvp/models/base/value_reader.h"

namespace ssdvp {

// A key's entry in the reference. "[]" in its path stands for any element of a list.
struct KeyInfo {
  std::string path;
  std::string fallback;
  std::string allowed;
  std::string help;
};

// A handle on one mapping of a document; copies share their state. It keeps track of what was read.
// Every failure is an InputError.
// NOLINTNEXTLINE(*-virtual-class-destructor): nothing owns one through its base.
class Settings : public ValueReader {
 public:
  explicit Settings(Document document);
  // Reads no document but collects the reference: every optional part seems present, a required
  // key yields its least value, and require() passes.
  static Settings for_reference();
  [[nodiscard]] bool describing() const;

  // Whether an optional key is given. Read it afterwards with no default.
  bool has(Text key);
  // The value as written, or null, without reading it: for a key that has several shapes.
  [[nodiscard]] const Document* peek(Text key) const override;

  // An absent mapping reads as an empty one.
  Settings section(Text key);
  // A list of mappings.
  std::vector<Settings> sections(Text key);
  // Leaves a key that was read out of the resolved document.
  void omit(Text key) override;

  // Names the file, line, key and value before the cause. An empty key means this mapping.
  [[noreturn]] void fail(Text key, Text cause) const override;
  void require(bool condition, Text key, Text cause) const override;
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
  const Document* declare(Text key, Text fallback, Text allowed, Text help) override;
  void record(Text key, Document value) override;
  [[nodiscard]] std::string message(Text key, Text cause) const;

  std::shared_ptr<Reading> reading_;
  Section* section_;
};

}  // namespace ssdvp
