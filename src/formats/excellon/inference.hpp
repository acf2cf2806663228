#pragma once

#include <string>

#include "formats/excellon/program.hpp"

namespace drillpath::excellon {

struct Inference {
  NumberFormat format;
  std::string assumed;          ///< What neither the file nor the user states, in words; empty if nothing.
  bool doubtful_zeros = false;  ///< Numbers differ in length or kind, and nothing states how they compare.
};

/// The number format from what the user and the file state, and for the rest from comments, digit counts, tool
/// sizes and what makes a plausible board. No evidence depends on the order of the holes.
[[nodiscard]] Inference infer_format(const Source& source, const Survey& survey, const FormatHints& given);

}  // namespace drillpath::excellon
