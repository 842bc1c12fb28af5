#include "ssdvp/models/workload/trace/op_names.h"

#include <array>
#include <utility>

#include "ssdvp/models/workload/text/words.h"

namespace ssdvp::workload {
namespace {

constexpr std::array<std::pair<std::string_view, Operation>, 12> op_words{{
    {"write", Operation::write},
    {"read", Operation::read},
    {"w", Operation::write},
    {"r", Operation::read},
    {"wr", Operation::write},
    {"rd", Operation::read},
    {"trim", Operation::trim},
    {"discard", Operation::trim},
    {"unmap", Operation::trim},
    {"flush", Operation::flush},
    {"sync", Operation::flush},
    {"datasync", Operation::flush},
}};

// The block layer's RWBS string: F for a flush first, one of R, W, D, F and N, then F for force
// unit access and letters that do not concern the device (ahead, sync, meta, barrier, erase).
std::optional<RowKind> parse_rwbs(std::string_view flags, Row& row) {
  const auto take = [&](char letter) {
    const bool found = !flags.empty() && to_lower(flags.front()) == letter;
    if (found) flags.remove_prefix(1);
    return found;
  };
  const bool flush_first = take('f');
  RowKind kind = RowKind::request;
  if (take('w')) {
    row.op = Operation::write;
  } else if (take('r')) {
    row.op = Operation::read;
  } else if (take('d')) {
    row.op = Operation::trim;
  } else if (flush_first) {
    take('n');
    row.op = Operation::flush;
  } else if (take('n')) {
    kind = RowKind::untyped;
  } else {
    return std::nullopt;
  }
  row.flush_first = flush_first && row.op != Operation::flush;
  row.fua = take('f') && row.op == Operation::write;
  if (flags.find_first_not_of("ASMBEUasmbeu") != std::string_view::npos) return std::nullopt;
  return kind;
}

}  // namespace

bool is_no_op_name(std::string_view name) {
  constexpr std::array<std::string_view, 9> no_op_names{"",    "-",    "?",    "na",     "n/a",
                                                        "nan", "none", "null", "unknown"};
  return std::any_of(no_op_names.begin(), no_op_names.end(),
                     [&](std::string_view word) { return equals_ignoring_case(name, word); });
}

std::optional<RowKind> parse_op_name(std::string_view name, Row& row) {
  row.fua = row.flush_first = false;
  for (const auto& [word, op] : op_words) {
    if (equals_ignoring_case(name, word)) {
      row.op = op;
      return RowKind::request;
    }
  }
  return is_no_op_name(name) ? RowKind::untyped : parse_rwbs(name, row);
}

}  // namespace ssdvp::workload
