// The words by which traces say what a request does.
#pragma once

#include <optional>
#include <string_view>

#include "ssdvp/models/workload/trace/row.h"

namespace ssdvp::workload {

// Reads "Read", "W", "discard" and their like, or Linux's flag strings such as "WSM", into the op
// and flags of `row`, in any letter case. Gives nothing for a word that it does not know.
std::optional<RowKind> parse_op_name(std::string_view name, Row& row);

// Whether `name` is one of the ways to leave a cell empty.
bool is_no_op_name(std::string_view name);

}  // namespace ssdvp::workload
