#include "ssdvp/tools/techniques/rc_rnn/tagged_runs.h"

#include <fmt/core.h>

#include <cstring>

#include "ssdvp/models/base/error.h"
#include "ssdvp/models/base/files.h"
#include "ssdvp/models/base/json.h"
#include "ssdvp/models/base/settings.h"

namespace ssdvp::techniques::rc_rnn {
namespace {

constexpr std::uint32_t index_version = 1;
static_assert(sizeof(TaggedCommand) == 38, "a change of layout or of features is a new version");

bool is_sound(const TaggedCommand& command) {
  return command.stretch_class < sw::rc_rnn::class_count &&
         command.tags != std::array<std::uint8_t, 4>{};
}

}  // namespace

std::uint8_t class_of(std::span<const cache::Command> commands) {
  std::uint64_t writes = 0;
  std::uint64_t sectors = 0;
  for (const cache::Command& command : commands) {
    writes += command.kind == PageRequest::Kind::write ? 1 : 0;
    sectors += command.sectors;
  }
  const bool large = sectors * sector_bytes >= 32 * KiB * commands.size();
  return static_cast<std::uint8_t>((2 * writes > commands.size() ? 1 : 0) + (large ? 2 : 0));
}

void TaggedRuns::save(const std::filesystem::path& folder) const {
  AtomicFile data(folder / "rc-rnn.bin");
  AtomicFile index(folder / "rc-rnn.json");
  json::array listed;
  for (const TaggedRun& run : runs) {
    data.write(
        {reinterpret_cast<const char*>(run.commands.data()), std::span(run.commands).size_bytes()});
    listed.push_back(
        json::object{{"trace", run.trace}, {"size", run.size}, {"commands", run.commands.size()}});
  }
  index.write(pretty(json::object{{"version", index_version}, {"tiers", tiers}, {"runs", listed}}));
  data.close();
  index.close();
  data.commit();
  index.commit();
}

TaggedRuns TaggedRuns::load(const std::filesystem::path& folder) {
  if (!std::filesystem::exists(folder / "rc-rnn.json")) {
    throw InputError(fmt::format("{}: has no rc-rnn.json; `ssdvp label --role rc-rnn` writes one",
                                 folder.string()));
  }
  Settings index(load_yaml(folder / "rc-rnn.json"));
  index.count("version", Settings::required, {index_version, index_version}, {});
  TaggedRuns loaded{index.text("tiers", Settings::required, {}), {}};

  const std::filesystem::path path = folder / "rc-rnn.bin";
  const std::string data = read_file(path, 16 * GiB);
  const auto mismatch = [&] {
    return InputError(path.string() + ": is damaged, or is not the one that rc-rnn.json lists");
  };
  std::size_t used = 0;
  for (Settings each : index.sections("runs")) {
    TaggedRun run{
        each.text("trace", Settings::required, {}), each.text("size", Settings::required, {}), {}};
    const std::size_t count = each.count("commands", Settings::required, {1, ~0U}, {});
    if (count > (data.size() - used) / sizeof(TaggedCommand)) throw mismatch();
    run.commands.resize(count);
    std::memcpy(run.commands.data(), &data[used], count * sizeof(TaggedCommand));
    used += count * sizeof(TaggedCommand);
    if (!std::ranges::all_of(run.commands, is_sound)) throw mismatch();
    loaded.runs.push_back(std::move(run));
  }
  if (used != data.size()) throw mismatch();
  return loaded;
}

}  // namespace ssdvp::techniques::rc_rnn
