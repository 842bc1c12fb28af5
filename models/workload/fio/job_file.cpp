#include "ssdvp/models/workload/fio/job_file.h"

#include <fmt/core.h>

#include <cstdlib>
#include <utility>

#include "ssdvp/models/base/error.h"
#include "ssdvp/models/base/text.h"
#include "ssdvp/models/base/utf8.h"
#include "ssdvp/models/workload/text/line_reader.h"
#include "ssdvp/models/workload/text/words.h"

namespace ssdvp::workload {
namespace {

constexpr std::size_t max_files = 64;
constexpr std::size_t max_options = 100'000;  // counting a global one in every job that has it

class Loader {
 public:
  explicit Loader(const Variables& given) : given_(given) {}

  void load(const std::filesystem::path& path) {
    file_.files.push_back(path);
    LineReader lines(path);
    while (const std::optional<Line> line = lines.next()) {
      place_ = fmt::format("{}:{}", path.string(), line->number);
      const std::string_view text = trim(line->text.substr(0, line->text.find_first_of(";#")));
      if (text.starts_with('[')) {
        open_section(text);
      } else if (text.starts_with("include ")) {
        if (file_.files.size() == max_files)
          fail(fmt::format("more than {} files are included", max_files));
        load(path.parent_path() / trim(text.substr(text.find(' '))));
      } else if (!text.empty()) {
        add_option(text);
      }
    }
  }

  JobFile take() { return std::move(file_); }

 private:
  void open_section(std::string_view text) {
    const std::string_view name = trim(text.substr(1, text.size() - 2));
    if (!text.ends_with(']') || name.empty()) fail(excerpt(text) + " is not a job's [name]");
    ++sections_;
    if (name.starts_with("global")) {
      options_ = &globals_;
      return;
    }
    count(globals_.size() + 1);
    file_.sections.push_back({as_utf8(name), place_, globals_});
    options_ = &file_.sections.back().options;
  }

  void add_option(std::string_view text) {
    if (options_ == nullptr) fail(excerpt(text) + " stands above the first [job] or [global]");
    count(1);
    const std::size_t equals = text.find('=');
    const std::string_view value =
        equals == std::string_view::npos ? "" : trim(text.substr(equals + 1));
    options_->push_back(
        {lower_case(trim(text.substr(0, equals))), substitute(value), place_, sections_});
  }

  std::string substitute(std::string_view value) {
    std::string result;
    for (std::size_t open = value.find("${"); open != std::string_view::npos;
         open = value.find("${")) {
      const std::size_t close = value.find('}', open);
      if (close == std::string_view::npos) fail("${ has no closing brace");
      const std::string name(value.substr(open + 2, close - open - 2));
      const auto given = given_.find(name);
      const char* found = given != given_.end() ? given->second.c_str() : std::getenv(name.c_str());
      result += value.substr(0, open);
      // One without a value stays as written, to be named if its option matters.
      result += found != nullptr ? file_.variables[name] = found : "${" + name + "}";
      value.remove_prefix(close + 1);
    }
    return result += value;
  }

  void count(std::size_t options) {
    if ((counted_ += options) > max_options) fail(fmt::format("more than {} options", max_options));
  }

  [[noreturn]] void fail(std::string_view cause) const {
    throw InputError(fmt::format("{}: {}", place_, cause));
  }

  const Variables& given_;
  JobFile file_;
  std::vector<JobFile::Option> globals_;
  std::vector<JobFile::Option>* options_ = nullptr;
  std::string place_;
  std::size_t sections_ = 0;
  std::size_t counted_ = 0;
};

}  // namespace

JobFile load_job_file(const std::filesystem::path& path, const Variables& given) {
  Loader loader(given);
  loader.load(path);
  JobFile file = loader.take();
  if (file.sections.empty())
    throw InputError(fmt::format("{}:1: the file has no job", path.string()));
  return file;
}

}  // namespace ssdvp::workload
