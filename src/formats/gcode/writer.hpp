#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "formats/gcode/runs.hpp"

namespace drillpath::gcode {

/// A run, and the indices of its visits in their new order.
struct Reordering {
  const Run* run;
  std::vector<std::size_t> visits;
};

/// The program's text with these runs, which are in program order, rewritten. It has as many lines as before.
[[nodiscard]] std::string write_program(const Program& program, const Safety& safety,
                                        const std::vector<Reordering>& reorderings);

}  // namespace drillpath::gcode
