#include "ssdvp/tools/mqsim/xml.h"

#include <fmt/core.h>

#include <algorithm>
#include <pugixml.hpp>

#include "ssdvp/models/base/error.h"
#include "ssdvp/models/base/text.h"
#include "ssdvp/models/base/units.h"
#include "ssdvp/models/workload/text/line_reader.h"

namespace ssdvp::mqsim {
namespace {

constexpr int max_depth = 8;
constexpr std::size_t max_bytes = 16 * MiB;

// MQSim does not look at the names of end tags, and one of its own examples has "</<Name>".
std::string with_end_tag_mended(std::string_view line) {
  std::string mended(line);
  if (const std::size_t at = mended.find("</<"); at != std::string::npos) mended.erase(at + 2, 1);
  return mended;
}

// The file in UTF-8, so that the parser's offsets can be turned into lines.
class Text {
 public:
  explicit Text(const std::filesystem::path& path) : name_(path.string()) {
    workload::LineReader reader(path);
    while (const auto line = reader.next()) {
      if (line->text.starts_with("<<<<<<<")) {
        throw InputError(fmt::format("{}:{}: a merge conflict starts here; keep one side of it",
                                     name_, line->number));
      }
      lines_.emplace_back(bytes_.size(), line->number);
      (bytes_ += with_end_tag_mended(line->text)) += '\n';
      if (bytes_.size() > max_bytes) {
        throw InputError(
            fmt::format("{}: longer than the limit of {}", name_, format_size(max_bytes)));
      }
    }
  }

  [[nodiscard]] const std::string& bytes() const { return bytes_; }

  [[nodiscard]] std::string place(std::ptrdiff_t offset) const {
    const auto after = std::ranges::upper_bound(lines_, offset, {}, &LineStart::first);
    return fmt::format("{}:{}", name_, after == lines_.begin() ? 1 : std::prev(after)->second);
  }

 private:
  using LineStart = std::pair<std::ptrdiff_t, std::uint64_t>;

  std::string name_;
  std::string bytes_;
  std::vector<LineStart> lines_;
};

Element convert(const pugi::xml_node& node, const Text& text, int depth) {
  Element element{
      node.name(), std::string(trim(node.text().get())), text.place(node.offset_debug()), {}};
  if (depth > max_depth) {
    throw InputError(fmt::format("{}: nested deeper than {} levels", element.place, max_depth));
  }
  for (const pugi::xml_node& child : node.children()) {
    if (child.type() == pugi::node_element)
      element.children.push_back(convert(child, text, depth + 1));
  }
  return element;
}

}  // namespace

Element load_xml(const std::filesystem::path& path, std::string_view root_name) {
  const Text text(path);
  pugi::xml_document document;
  const pugi::xml_parse_result parsed = document.load_buffer(
      text.bytes().data(), text.bytes().size(), pugi::parse_default, pugi::encoding_utf8);
  if (!parsed) {
    throw InputError(
        fmt::format("{}: not valid XML: {}", text.place(parsed.offset), parsed.description()));
  }
  Element root = convert(document.document_element(), text, 0);
  if (root.name != root_name) {
    throw InputError(fmt::format(
        "{}: expected <{}>, not <{}>; the drive's file comes first, then the workload's",
        root.place, root_name, root.name));
  }
  return root;
}

}  // namespace ssdvp::mqsim
