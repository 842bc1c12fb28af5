#include "ssdvp/models/workload/trace/numbers.h"

#include <fmt/core.h>

#include <array>
#include <bit>
#include <charconv>
#include <cstring>
#include <optional>
#include <string>

#include "ssdvp/models/workload/limits.h"
#include "ssdvp/models/workload/text/words.h"
#include "ssdvp/models/workload/trace/row.h"

namespace ssdvp::workload {
namespace {

constexpr std::size_t safe_digits = 19;  // any number of so many digits fits 64 bits

constexpr auto powers_of_ten = [] {
  std::array<std::uint64_t, safe_digits + 1> powers{1};
  for (std::size_t i = 1; i < powers.size(); ++i) powers[i] = powers[i - 1] * 10;
  return powers;
}();

// Nearly every field is a short run of digits. Eight are converted at once, by adding neighbours
// in three rounds within one word.
std::optional<std::uint64_t> plain_digits(std::string_view text) {
  if (text.empty() || text.size() > safe_digits) return std::nullopt;
  std::uint64_t value = 0;
  for (; std::endian::native == std::endian::little && text.size() >= 8; text.remove_prefix(8)) {
    std::uint64_t word = 0;
    std::memcpy(&word, text.data(), sizeof word);
    word ^= 0x3030303030303030;
    if ((((word + 0x7676767676767676) | word) & 0x8080808080808080) != 0) return std::nullopt;
    word = (word * 10 + (word >> 8)) & 0x00ff00ff00ff00ff;
    word = (word * 100 + (word >> 16)) & 0x0000ffff0000ffff;
    value = value * powers_of_ten[8] + ((word * 10000 + (word >> 32)) & 0xffffffff);
  }
  for (const char c : text) {
    if (!is_digit(c)) return std::nullopt;
    value = value * 10 + static_cast<std::uint64_t>(c - '0');
  }
  return value;
}

// Any way of writing a number: `digits` times ten to the `exponent`.
class Decimal {
 public:
  Decimal(std::string_view text, std::string_view what) : text_(text), what_(what) {
    if (text.empty()) throw ShortRow(fmt::format("the {} is missing", what));
    const bool negative = take(text, "-");
    if (!negative) take(text, "+");
    take_digits(text);
    if (take(text, ".,")) fraction_digits_ = take_digits(text);
    if (!digits_.empty() && take(text, "eE")) {
      take(text, "+");
      std::int16_t written = 0;
      const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), written);
      if (error != std::errc()) fail("is not a number");
      text.remove_prefix(static_cast<std::size_t>(end - text.data()));
      exponent_ = written;
    }
    if (digits_.empty() || !text.empty()) {
      fail(looks_numeric(text_) ? "has separators between its digits; save it without them"
                                : "is not a number");
    }
    if (negative && digits_.find_first_not_of('0') != std::string::npos) fail("is negative");
    exponent_ -= fraction_digits_;
    if (exponent_ > 0) {
      fail("was rounded, as spreadsheets do, and its last digits are lost; use the original file");
    }
  }

  // The nearest whole number to this one times ten to the `shift`.
  std::uint64_t scaled(int shift) const {
    const auto size = static_cast<int>(digits_.size());
    const int kept = size + exponent_ + shift;
    const auto digit = [&](int i) {
      return i >= 0 && i < size ? static_cast<unsigned>(digits_[static_cast<std::size_t>(i)] - '0')
                                : 0U;
    };
    std::uint64_t value = 0;
    bool overflow = false;
    for (int i = 0; i < kept; ++i) {
      overflow |= __builtin_mul_overflow(value, 10U, &value);
      overflow |= __builtin_add_overflow(value, digit(i), &value);
    }
    overflow |= __builtin_add_overflow(value, digit(kept) >= 5 ? 1U : 0U, &value);
    if (overflow) fail("is too large");
    return value;
  }

  // Data frames write 4096 as 4096.0; but 512.000 is half a million in much of Europe.
  std::uint64_t whole() const {
    const std::size_t fraction = std::min(digits_.size(), static_cast<std::size_t>(-exponent_));
    if (fraction_digits_ == 3 && fraction == 3) {
      fail("has a fraction or separators between its digits; save it as a plain whole number");
    }
    if (digits_.find_first_not_of('0', digits_.size() - fraction) != std::string::npos) {
      fail("is not a whole number");
    }
    return scaled(0);
  }

  [[noreturn]] void fail(std::string_view why) const {
    throw RowError(fmt::format("the {} {} {}", what_, excerpt(text_), why));
  }

 private:
  static bool take(std::string_view& text, std::string_view any_of) {
    const bool found = !text.empty() && any_of.find(text.front()) != std::string_view::npos;
    if (found) text.remove_prefix(1);
    return found;
  }

  int take_digits(std::string_view& text) {
    int count = 0;
    for (; !text.empty() && is_digit(text.front()); text.remove_prefix(1), ++count) {
      digits_ += text.front();
    }
    return count;
  }

  std::string_view text_;
  std::string_view what_;
  std::string digits_;
  int fraction_digits_ = 0;
  int exponent_ = 0;
};

std::optional<std::uint64_t> hexadecimal(std::string_view text) {
  if (!text.starts_with("0x") && !text.starts_with("0X")) return std::nullopt;
  std::uint64_t value = 0;
  const char* last = text.data() + text.size();
  const auto [end, error] = std::from_chars(text.data() + 2, last, value, 16);
  return error == std::errc() && end == last ? std::optional(value) : std::nullopt;
}

// Plain digits, with a fraction no finer than a nanosecond.
std::optional<std::uint64_t> plain_nanoseconds(std::string_view text, std::size_t shift) {
  std::optional<std::uint64_t> whole = plain_digits(text);
  std::uint64_t part = 0;
  if (!whole) {
    const std::size_t point = text.find('.');
    if (point == std::string_view::npos) return std::nullopt;
    const std::string_view fraction = text.substr(point + 1);
    const std::optional<std::uint64_t> digits = plain_digits(fraction);
    whole = plain_digits(text.substr(0, point));
    if (!whole || !digits || fraction.size() > shift) return std::nullopt;
    part = *digits * powers_of_ten[shift - fraction.size()];
  }
  std::uint64_t value = 0;
  if (__builtin_mul_overflow(*whole, powers_of_ten[shift], &value) ||
      __builtin_add_overflow(value, part, &value)) {
    return std::nullopt;
  }
  return value;
}

}  // namespace

bool looks_numeric(std::string_view text) {
  const auto in_number = [](char c) {
    return is_digit(c) || c == '.' || c == ',' || c == '+' || c == '-' || to_lower(c) == 'e';
  };
  return (std::ranges::any_of(text, is_digit) && std::ranges::all_of(text, in_number)) ||
         hexadecimal(text).has_value();
}

std::uint64_t parse_bytes(std::string_view text, std::uint64_t unit, std::string_view what) {
  std::optional<std::uint64_t> count = plain_digits(text);
  if (!count) count = hexadecimal(text);
  if (!count) count = Decimal(text, what).whole();
  std::uint64_t bytes = 0;
  if (__builtin_mul_overflow(*count, unit, &bytes) || bytes > max_offset) {
    throw RowError(fmt::format("the {} {} is past the limit of 2^62 bytes", what, excerpt(text)));
  }
  return bytes;
}

std::uint64_t parse_nanoseconds(std::string_view text, TimeUnit unit) {
  const int shift = static_cast<int>(unit);
  if (shift >= 0) {
    if (const auto value = plain_nanoseconds(text, static_cast<std::size_t>(shift))) return *value;
  }
  return Decimal(text, "time").scaled(shift);
}

}  // namespace ssdvp::workload
