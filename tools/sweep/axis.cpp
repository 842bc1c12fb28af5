#include "ssdvp/tools/sweep/axis.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "ssdvp/models/base/error.h"
#include "ssdvp/models/base/text.h"
#include "ssdvp/models/workload/spec.h"
#include "ssdvp/tools/sweep/range.h"

namespace ssdvp::sweep {
namespace {

using Kind = Document::Kind;

// Splits at the separators that are outside brackets. A quote protects only a part that it starts.
std::vector<std::string> split(std::string_view text, char separator) {
  std::vector<std::string> parts(1);
  int depth = 0;
  char quote = 0;
  for (const char c : text) {
    if (quote != 0) {
      if (c == quote) quote = 0;
    } else if ((c == '"' || c == '\'') && (parts.back().empty() || depth > 0)) {
      quote = c;
    } else if (c == separator && depth <= 0) {
      parts.emplace_back();
      continue;
    } else {
      depth += static_cast<int>(c == '[' || c == '{') - static_cast<int>(c == ']' || c == '}');
    }
    parts.back() += c;
  }
  return parts;
}

std::string one_line(const Document& value) {
  if (value.kind == Kind::null) return "null";
  if (value.kind == Kind::scalar) return value.text;
  std::vector<std::string> parts;
  for (const Document& child : value.children) {
    parts.push_back((value.kind == Kind::map ? child.key + ": " : "") + one_line(child));
  }
  return value.kind == Kind::map ? '{' + join(parts) + '}' : '[' + join(parts) + ']';
}

std::vector<std::string> names_in(const Document& mix) {
  if (mix.kind != Kind::list) return split(one_line(mix), '+');
  std::vector<std::string> names;
  for (const Document& child : mix.children) names.push_back(one_line(child));
  return names;
}

}  // namespace

std::string tenant_name(const std::vector<Document>& tenants, std::size_t index) {
  const Document* name = tenants[index].find("name");
  return name != nullptr ? name->text : fmt::format("tenant{}", index);
}

Axis::Axis(std::string key, const Document& values) : key_(std::move(key)) {
  if (values.kind != Kind::list) {
    add(values);
  } else {
    for (const Document& value : values.children) add(value);
  }
  if (values.kind == Kind::null || values_.empty()) fail(values, "expected at least one value");
  std::set<std::string> seen;
  for (std::size_t i = 0; i < labels_.size(); ++i) {
    if (!seen.insert(labels_[i]).second) fail(values_[i], "this value is given twice");
  }
}

Axis Axis::parse(std::string_view assignment) {
  const std::size_t equals = assignment.find('=');
  if (equals == std::string_view::npos) {
    throw InputError(fmt::format("--vary {}: expected KEY=A,B,... or KEY=FROM..TO", assignment));
  }
  Document values = Document::of_kind(Kind::list);
  for (const std::string& part : split(assignment.substr(equals + 1), ',')) {
    if (trim(part).empty())
      throw InputError(fmt::format("--vary {}: a value is empty", assignment));
    Document holder;
    holder.assign("value=" + part, "--vary");
    values.children.push_back(holder["value"]);
  }
  return {std::string(trim(assignment.substr(0, equals))), values};
}

void Axis::add(const Document& value) {
  std::optional<std::vector<std::string>> range;
  try {
    if (value.kind == Kind::scalar && !value.quoted) range = expand_range(value.text);
  } catch (const InputError& error) {
    fail(value, error.what());
  }
  if (!range) {
    values_.push_back(value);
    labels_.push_back(key_ == mix_key ? join(names_in(value), "+") : one_line(value));
    return;
  }
  for (const std::string& text : *range) {
    values_.emplace_back(value).text = text;
    labels_.push_back(text);
  }
}

void Axis::apply(std::size_t index, Document& scenario) const {
  if (key_ == mix_key) return keep_tenants(values_[index], scenario);
  scenario.set(key_, values_[index]);
}

void Axis::keep_tenants(const Document& mix, Document& scenario) const {
  std::vector<Document>& tenants = scenario["tenants"].children;
  std::vector<std::string> known;
  for (Document& tenant : tenants) {
    known.push_back(tenant_name(tenants, known.size()));
    tenant["name"].kind = Kind::scalar;  // so that a default name survives a change of place
    tenant["name"].text = known.back();
  }
  std::vector<Document> kept;
  for (const std::string& name : names_in(mix)) {
    const auto found = std::ranges::find(known, name);
    if (found == known.end()) {
      fail(mix, fmt::format("no tenant is called '{}'; there are: {}", name, join(known)));
    }
    kept.push_back(tenants[static_cast<std::size_t>(found - known.begin())]);
  }
  workload::forget_absent_tenants(kept);
  tenants = std::move(kept);
}

void Axis::fail(const Document& value, std::string_view cause) const {
  throw InputError(
      fmt::format("{}: {} has '{}': {}", value.origin.place, key_, one_line(value), cause));
}

}  // namespace ssdvp::sweep
