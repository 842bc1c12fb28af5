#include "ssdvp/tools/runner/digest.h"

#include <fmt/core.h>

#include <fstream>
#include <vector>

#include "ssdvp/models/base/error.h"

#define XXH_INLINE_ALL
#include <xxhash.h>

namespace ssdvp::runner {
namespace {

std::string hexadecimal(XXH128_hash_t hash) {
  return fmt::format("{:016x}{:016x}", hash.high64, hash.low64);
}

std::string digest_file(const std::filesystem::path& file) {
  std::ifstream in(file, std::ios::binary);
  XXH3_state_t state{};
  XXH3_128bits_reset(&state);
  std::vector<char> chunk(std::size_t{1} << 18);
  while (in) {
    in.read(chunk.data(), static_cast<std::streamsize>(chunk.size()));
    XXH3_128bits_update(&state, chunk.data(), static_cast<std::size_t>(in.gcount()));
  }
  if (!in.eof()) throw InputError(fmt::format("{}: cannot be read", file.string()));
  return hexadecimal(XXH3_128bits_digest(&state));
}

}  // namespace

std::string digest(std::string_view text) {
  return hexadecimal(XXH3_128bits(text.data(), text.size()));
}

const std::string& FileDigests::of(const std::filesystem::path& file) {
  auto entry = known_.find(file);
  if (entry == known_.end()) entry = known_.emplace(file, digest_file(file)).first;
  return entry->second;
}

}  // namespace ssdvp::runner
