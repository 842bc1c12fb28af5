#include "ssdvp/models/workload/text/byte_source.h"

#include <fmt/core.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <string_view>
#include <utility>
#include <vector>

#include "ssdvp/models/workload/text/decoder.h"

namespace ssdvp::workload {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t block_bytes = std::size_t{64} * 1024;
constexpr std::size_t head_bytes = 512;

class File final : public ByteSource {
 public:
  explicit File(const std::filesystem::path& path) : file_(std::fopen(path.c_str(), "rbe")) {
    if (!file_) throw StreamError(fmt::format("cannot open it: {}", std::strerror(errno)));
  }

  std::size_t read(std::span<char> out) override {
    const std::size_t count = std::fread(out.data(), 1, out.size(), file_.get());
    if (std::ferror(file_.get()) != 0) {
      throw StreamError(fmt::format("cannot read it: {}", std::strerror(errno)));
    }
    return count;
  }

 private:
  struct Close {
    void operator()(std::FILE* file) const { std::fclose(file); }
  };
  std::unique_ptr<std::FILE, Close> file_;
};

// Looks at the head of a stream, and passes the stream through the decoder that it calls for.
class Stage final : public PeekedSource {
 public:
  Stage(std::unique_ptr<ByteSource> source, std::unique_ptr<Decoder> (*choose)(std::string_view))
      : source_(std::move(source)), buffer_(block_bytes) {
    while (pending_.size() < head_bytes && refill()) {
    }
    decoder_ = choose(head());
  }

  std::string_view head() const override {
    return {pending_.data(), std::min(pending_.size(), head_bytes)};
  }
  bool decodes() const { return decoder_ != nullptr; }

  std::size_t read(std::span<char> out) override { return decoder_ ? decode(out) : pass(out); }

 private:
  bool refill() {
    const std::size_t kept = pending_.size();
    if (kept != 0) std::memmove(buffer_.data(), pending_.data(), kept);
    const std::size_t added = source_->read(std::span(buffer_).subspan(kept));
    pending_ = std::span(buffer_).first(kept + added);
    return added != 0;
  }

  std::size_t pass(std::span<char> out) {
    if (pending_.empty()) return source_->read(out);
    const std::size_t count = std::min(out.size(), pending_.size());
    std::copy_n(pending_.begin(), count, out.begin());
    pending_ = pending_.subspan(count);
    return count;
  }

  std::size_t decode(std::span<char> out) {
    for (;;) {
      std::span<char> room = out;
      const std::size_t unread = pending_.size();
      const bool whole = decoder_->decode(pending_, room);
      if (room.size() != out.size()) return out.size() - room.size();
      if (pending_.size() != unread || refill()) continue;
      if (whole) return 0;
      throw StreamError(fmt::format(
          "the {} data is truncated: it ends before its end mark; copy or download it again",
          decoder_->name()));
    }
  }

  std::unique_ptr<ByteSource> source_;
  std::unique_ptr<Decoder> decoder_;
  std::vector<char> buffer_;
  std::span<char> pending_;
};

// Traces often come in containers whose text would be misread, or not found at all.
void refuse_containers(std::string_view head) {
  constexpr std::size_t tar_magic_at = 257;
  if (head.size() > tar_magic_at && head.substr(tar_magic_at).starts_with("ustar")) {
    throw StreamError("this is a tar archive; unpack it and name the files inside");
  }
  if (head.starts_with("PK\x03\x04")) {
    throw StreamError("this is a zip archive or a spreadsheet; unpack it, or save it as CSV");
  }
  if (head.starts_with("version https://git-lfs")) {
    throw StreamError("this is a Git LFS pointer; fetch the file itself with `git lfs pull`");
  }
  if (head.find("\0\0"sv) != std::string_view::npos) {
    throw StreamError("this is not text, plain or compressed with gzip, zstd, xz or bzip2");
  }
}

}  // namespace

std::unique_ptr<PeekedSource> open_unpacked(const std::filesystem::path& path) {
  auto file = std::make_unique<Stage>(std::make_unique<File>(path), decompressor_for);
  if (!file->decodes()) return file;
  return std::make_unique<Stage>(std::move(file),
                                 [](std::string_view) { return std::unique_ptr<Decoder>(); });
}

std::unique_ptr<ByteSource> as_text(std::unique_ptr<ByteSource> unpacked) {
  auto text = std::make_unique<Stage>(std::move(unpacked), transcoder_for);
  if (!text->decodes()) refuse_containers(text->head());
  return text;
}

std::unique_ptr<ByteSource> open_text(const std::filesystem::path& path) {
  return as_text(open_unpacked(path));
}

}  // namespace ssdvp::workload
