#pragma once

#include <vector>

#include "formats/gcode/block.hpp"

namespace drillpath::gcode {

/// For each block, whether the program may come to it from somewhere other than the line above.
struct ControlFlow {
  std::vector<bool> jumped_to;
  std::vector<bool> in_subprogram;  ///< In a body that ends in M99 or endsub, or past the main program's end.
};

[[nodiscard]] ControlFlow find_control_flow(const std::vector<Block>& blocks);

}  // namespace drillpath::gcode
