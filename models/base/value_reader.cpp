#include "ssdvp/models/base/value_reader.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "ssdvp/models/base/text.h"

namespace ssdvp {
namespace {

std::filesystem::path locate(const Document* written, const std::string& name) {
  const std::filesystem::path folder = written != nullptr ? written->origin.folder : "";
  return std::filesystem::absolute(folder / name).lexically_normal();
}

template <class Items>
Document text_list(const Items& items) {
  Document list = Document::of_kind(Document::Kind::list);
  for (const auto& item : items) list.children.push_back(Document::scalar(item));
  return list;
}

}  // namespace

// The key's text or its default; nothing only for a required key while describing.
std::optional<std::string> ValueReader::scalar(Text key, Text fallback, Text allowed, Text help) {
  const Document* node = declare(key, fallback, allowed, help);
  if (node == nullptr && fallback.data() == nullptr) {
    require(false, key, fmt::format("missing; expected {}", allowed));
    return std::nullopt;
  }
  if (node != nullptr && node->kind != Document::Kind::scalar) {
    fail(key, fmt::format("expected {}, not a list or a mapping", allowed));
  }
  std::string written = node != nullptr ? node->text : std::string(fallback);
  record(key, Document::scalar(written));
  return written;
}

template <class T, class Parse>
T ValueReader::ranged(Text key, Text fallback, Range<T> range, Text allowed, Text help,
                      Parse parse) {
  const auto written = scalar(key, fallback, allowed, help);
  if (!written) return range.min;
  const std::optional<T> value = parse(*written);
  require(value && *value >= range.min && *value <= range.max, key,
          peek(key) != nullptr
              ? fmt::format("expected {}", allowed)
              : fmt::format("the default, {}, does not fit; expected {}", fallback, allowed));
  return value.value_or(range.min);
}

std::uint64_t ValueReader::integer(Text key, Text fallback, Range<std::uint64_t> range, Text help) {
  const std::string allowed =
      range.max >= std::uint64_t{1} << 62
          ? fmt::format("a whole number from {}", range.min)
          : fmt::format("a whole number from {} to {}", range.min, range.max);
  return ranged(key, fallback, range, allowed, help, parse_integer);
}

std::uint32_t ValueReader::count(Text key, Text fallback, Range<std::uint32_t> range, Text help) {
  return static_cast<std::uint32_t>(integer(key, fallback, {range.min, range.max}, help));
}

double ValueReader::number(Text key, Text fallback, Range<double> range, Text help) {
  const std::string allowed = fmt::format("a number from {:g} to {:g}", range.min, range.max);
  return ranged(key, fallback, range, allowed, help, parse_number);
}

double ValueReader::fraction(Text key, Text fallback, Range<double> range, Text help) {
  const std::string allowed =
      fmt::format("a share from {:g}% to {:g}%", 100 * range.min, 100 * range.max);
  return ranged(key, fallback, range, allowed, help, parse_fraction);
}

std::uint64_t ValueReader::size(Text key, Text fallback, Range<std::uint64_t> range, Text help) {
  const std::string allowed =
      fmt::format("a size from {} to {}", format_size(range.min), format_size(range.max));
  return ranged(key, fallback, range, allowed, help, parse_size);
}

Time ValueReader::time(Text key, Text fallback, Range<Time> range, Text help) {
  const std::string allowed = fmt::format("a time with its unit, from {} to {}",
                                          format_time(range.min), format_time(range.max));
  return ranged(key, fallback, range, allowed, help, parse_time);
}

Rate ValueReader::rate(Text key, Text fallback, Text help) {
  return Rate(ranged(key, fallback, Range<double>{1e5, 1e14}, "a rate from 100 kB/s to 100 TB/s",
                     help, parse_rate));
}

Time ValueReader::clock_period(Text key, Text fallback, Text help) {
  const double hertz = ranged(key, fallback, Range<double>{1e6, 1e10},
                              "a frequency from 1 MHz to 10 GHz", help, parse_frequency);
  return from_seconds(1 / hertz);
}

bool ValueReader::flag(Text key, bool fallback, Text help) {
  const std::string word =
      lower_case(*scalar(key, fallback ? "true" : "false", "true or false", help));
  const bool yes = word == "true" || word == "yes" || word == "on" || word == "1";
  const bool no = word == "false" || word == "no" || word == "off" || word == "0";
  require(yes || no, key, "expected true or false");
  record(key, Document::scalar(yes ? "true" : "false"));
  return yes;
}

std::string ValueReader::text(Text key, Text fallback, Text help) {
  std::string value = scalar(key, fallback, "text", help).value_or("");
  record(key, Document::scalar(value, true));
  return value;
}

std::filesystem::path ValueReader::path(Text key, Text fallback, Text help) {
  const std::string name = scalar(key, fallback, "a path", help).value_or("");
  if (name.empty() && peek(key) == nullptr) {
    omit(key);
    return {};
  }
  require(!name.empty(), key, "expected a path");
  std::filesystem::path absolute = locate(peek(key), name);
  record(key, Document::scalar(absolute.string(), true));
  return absolute;
}

std::size_t ValueReader::choice(Text key, Text fallback, const std::vector<std::string>& names,
                                Text help) {
  const std::string allowed = "one of " + join(names);
  const auto written = scalar(key, fallback, allowed, help);
  if (!written) return 0;
  const auto chosen = std::ranges::find(names, lower_case(trim(*written)), lower_case);
  if (chosen == names.end()) fail(key, "expected " + allowed + suggestion(*written, names));
  record(key, Document::scalar(*chosen));
  return static_cast<std::size_t>(chosen - names.begin());
}

std::vector<std::string> ValueReader::texts(Text key, Text help) {
  const Document* node = declare(key, required, "a value or a list of values", help);
  if (node == nullptr) return {};
  std::vector<std::string> values;
  if (node->kind == Document::Kind::scalar) values.push_back(node->text);
  for (const Document& element : node->children) {
    require(node->kind == Document::Kind::list && element.kind == Document::Kind::scalar, key,
            "expected a value or a list of values");
    values.push_back(element.text);
  }
  record(key, node->kind == Document::Kind::scalar ? *node : text_list(values));
  return values;
}

std::vector<std::filesystem::path> ValueReader::paths(Text key, Text help) {
  std::vector<std::filesystem::path> files;
  for (const std::string& name : texts(key, help)) files.push_back(locate(peek(key), name));
  if (files.size() == 1) record(key, Document::scalar(files[0].string(), true));
  if (files.size() > 1) record(key, text_list(files));
  return files;
}

Document ValueReader::raw(Text key, Text help) {
  const Document* node = declare(key, required, "see the meaning", help);
  Document value = node != nullptr ? *node : Document{};
  record(key, value);
  return value;
}

}  // namespace ssdvp
