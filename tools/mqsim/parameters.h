// One of MQSim's parameter sets. It keeps account of what was carried over, so that no parameter
// is dropped without a word.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "ssdvp/tools/mqsim/xml.h"

namespace ssdvp::mqsim {

// "Name = value: why", for each parameter with no counterpart or an inexact one.
using Notes = std::vector<std::string>;

class Parameters {
 public:
  using Text = std::string_view;
  static constexpr Text required{};

  // Takes every value below `set`, however deep.
  Parameters(const Element& set, Notes& notes);

  // A fallback is MQSim's own default, as it would be written. Each throws InputError.
  std::string text(Text name, Text fallback);
  std::uint64_t count(Text name, Text fallback, std::uint64_t min = 0,
                      std::uint64_t max = INT64_MAX);
  double number(Text name, Text fallback);
  bool flag(Text name, Text fallback);
  // In lower case.
  std::string word(Text name, Text fallback, const std::vector<std::string>& choices);
  // A list between commas; empty if the parameter is absent.
  std::vector<std::uint64_t> ids(Text name);

  void note(Text name, Text why);
  void note_if_given(std::initializer_list<Text> names, Text why);
  // Parameters that MQSim itself would not use, given the others.
  void pass_over(std::initializer_list<Text> names);
  // Notes whatever has not been asked for.
  void finish();

  [[noreturn]] void fail(Text name, Text cause) const;

 private:
  struct Entry {
    const Element* element;
    bool used = false;
  };

  void collect(const Element& element);

  const Element& set_;
  Notes& notes_;
  std::map<std::string, Entry, std::less<>> entries_;
};

}  // namespace ssdvp::mqsim
