#include "ssdvp/tools/cli/arguments.h"

#include <fmt/core.h>

#include <algorithm>
#include <boost/program_options/errors.hpp>
#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>
#include <charconv>
#include <cmath>

#include "ssdvp/models/base/error.h"
#include "ssdvp/models/base/text.h"
#include "ssdvp/tools/cli/help.h"

namespace ssdvp::cli {
namespace po = boost::program_options;
namespace {

template <typename T>
std::optional<T> read_number(const std::string& text) {
  T value{};
  const char* end = text.data() + text.size();
  const auto result = std::from_chars(text.data(), end, value);
  if (result.ec != std::errc() || result.ptr != end) return std::nullopt;
  return value;
}

}  // namespace

namespace detail {

std::int64_t to_signed(const std::string& text, std::int64_t min, std::int64_t max) {
  const auto value = read_number<std::int64_t>(text);
  if (value && *value >= min && *value <= max) return *value;
  throw InputError(fmt::format("expected a whole number from {} to {}", min, max));
}

std::uint64_t to_unsigned(const std::string& text, std::uint64_t max) {
  const auto value = read_number<std::uint64_t>(text);
  if (value && *value <= max) return *value;
  throw InputError(fmt::format("expected a whole number from 0 to {}", max));
}

double to_real(const std::string& text) {
  const auto value = read_number<double>(text);
  if (value && std::isfinite(*value)) return *value;
  throw InputError("expected a number");
}

std::string show_real(double value) { return fmt::format("{}", value); }

}  // namespace detail

Argument& Argument::required() {
  required_ = true;
  return shown_default("");
}

Argument& Argument::repeatable() {
  repeatable_ = true;
  return *this;
}

Argument& Argument::range(double min, double max) {
  range_ = {min, max};
  return *this;
}

Argument& Argument::one_of(std::vector<std::string> choices) {
  choices_ = std::move(choices);
  return *this;
}

Argument& Argument::shown_default(std::string text) {
  default_ = std::move(text);
  return *this;
}

Argument& Argument::hidden() {
  hidden_ = true;
  return *this;
}

std::string Argument::label() const {
  if (positional_) return name_;
  return value_name_.empty() ? "--" + name_ : fmt::format("--{} {}", name_, value_name_);
}

std::string Argument::explanation() const {
  std::vector<std::string> notes;
  if (!choices_.empty()) notes.push_back(join(choices_));
  if (range_) notes.push_back(fmt::format("{} to {}", range_->first, range_->second));
  if (!default_.empty()) notes.push_back("default " + default_);
  if (repeatable_ && !positional_) notes.emplace_back("may be repeated");
  return notes.empty() ? help_ : fmt::format("{} ({})", help_, join(notes, "; "));
}

void Argument::accept(const std::vector<std::string>& values) const {
  const std::string name = positional_ ? name_ : "--" + name_;
  if (values.size() > 1 && !repeatable_) throw InputError(name + " is given more than once");
  for (const std::string& text : values) {
    try {
      if (text.empty() && !value_name_.empty()) throw InputError("expected a value");
      if (!choices_.empty() && std::count(choices_.begin(), choices_.end(), text) == 0) {
        throw InputError(fmt::format("expected one of {}", join(choices_, ", ")));
      }
      const auto number = read_number<double>(text);
      if (range_ && !(number && *number >= range_->first && *number <= range_->second)) {
        throw InputError(
            fmt::format("expected a number from {} to {}", range_->first, range_->second));
      }
      consume_(text);
    } catch (const InputError& error) {
      throw InputError(fmt::format("{} '{}': {}", name, text, error.what()));
    }
  }
}

Arguments::Arguments(std::string command, std::string summary, std::vector<std::string> words)
    : command_(std::move(command)), summary_(std::move(summary)), words_(std::move(words)) {}

Argument& Arguments::custom(std::string name, std::string value_name, Argument::Consumer consume,
                            std::string help) {
  Argument& argument = arguments_.emplace_back();
  argument.name_ = std::move(name);
  argument.value_name_ = std::move(value_name);
  argument.consume_ = std::move(consume);
  argument.help_ = std::move(help);
  return argument;
}

Argument& Arguments::flag(std::string name, bool& target, std::string help) {
  const auto raise = [&target](const std::string& /*text*/) { target = true; };
  return custom(std::move(name), "", raise, std::move(help));
}

bool Arguments::parse() {
  const auto options_end = std::find(words_.begin(), words_.end(), "--");
  const auto asks_help = [](const std::string& word) { return word == "--help" || word == "-h"; };
  if (std::any_of(words_.begin(), options_end, asks_help)) {
    fmt::print("{}", help());
    return false;
  }

  Given given = split_words();
  for (const Argument& argument : arguments_) {
    const std::vector<std::string> values =
        argument.positional_ ? given.take_plain(argument.repeatable_) : given.named[argument.name_];
    if (values.empty() && argument.required_) reject(argument.label() + " is required");
    argument.accept(values);
  }
  if (!given.plain.empty()) reject(fmt::format("unexpected argument '{}'", given.plain.front()));
  return true;
}

std::vector<std::string> Arguments::Given::take_plain(bool all) {
  const auto end = all || plain.empty() ? plain.end() : plain.begin() + 1;
  std::vector<std::string> taken(plain.begin(), end);
  plain.erase(plain.begin(), end);
  return taken;
}

Arguments::Given Arguments::split_words() const {
  po::options_description known;
  for (const Argument& argument : arguments_) {
    if (argument.positional_) continue;
    known.add_options()(argument.name_.c_str(),
                        new po::untyped_value(argument.value_name_.empty()));
  }
  // No abbreviations: a script that used one would break when a verb gains an option.
  constexpr int style = po::command_line_style::unix_style ^ po::command_line_style::allow_guessing;
  Given given;
  try {
    const po::parsed_options parsed =
        po::command_line_parser(words_).options(known).style(style).run();
    for (const po::option& option : parsed.options) {
      const std::string value = option.value.empty() ? "" : option.value.front();
      (option.position_key >= 0 ? given.plain : given.named[option.string_key]).push_back(value);
    }
  } catch (const po::unknown_option& error) {
    reject_unknown(error.get_option_name());
  } catch (const po::error& error) {
    reject(error.what());
  }
  return given;
}

std::string Arguments::usage() const {
  std::string line = "usage: " + command_;
  bool has_options = false;
  for (const Argument& argument : arguments_) {
    if (argument.hidden_) continue;
    if (!argument.positional_ && !argument.required_) {
      has_options = true;
      continue;
    }
    const std::string label = argument.label() + (argument.repeatable_ ? "..." : "");
    line += argument.required_ ? ' ' + label : " [" + label + ']';
  }
  return has_options ? line + " [options]" : line;
}

std::string Arguments::help() const {
  HelpPage page{usage(), summary_, about_, examples_};
  for (const Argument& argument : arguments_) {
    if (!argument.hidden_) page.entries.emplace_back(argument.label(), argument.explanation());
  }
  return page.text();
}

void Arguments::reject_unknown(const std::string& word) const {
  std::vector<std::string> names;
  for (const Argument& argument : arguments_) {
    if (!argument.positional_ && !argument.hidden_) names.push_back("--" + argument.name_);
  }
  const std::string name = word.substr(0, word.find('='));
  reject(fmt::format("unknown option '{}'{}", name, suggestion(name, names)));
}

void Arguments::reject(const std::string& problem) const {
  throw InputError(fmt::format("{}\n{}\nSee '{} --help'.", problem, usage(), command_));
}

}  // namespace ssdvp::cli
