#pragma once

#include <optional>
#include <string>

#include "formats/gcode/safety.hpp"

namespace drillpath::gcode {

struct NamedProgram {
  const Program* program;
  const Safety* safety;
  std::string name;
};

/// The first difference in what two programs do. It rests on the interpreter alone and knows nothing of runs.
///
/// Cuts, changes of the set-up and lines that are not understood must come in the same order. Between two of
/// them, the same holes must be drilled in the same way, in any order but that at one place, and `second` may not
/// travel lower.
[[nodiscard]] std::optional<std::string> work_difference(const NamedProgram& first, const NamedProgram& second);

}  // namespace drillpath::gcode
