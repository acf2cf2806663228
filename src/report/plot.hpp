#pragma once

#include <string>
#include <vector>

#include "drillpath/solve.hpp"

namespace drillpath {

/// One picture of a route.
struct Panel {
  std::string title;
  const Plan* plan;
  bool input_order = false;  ///< Show the input's order, with the totals that the plan has for it.
};

/// A self-contained SVG with the panels side by side, to one scale and with Y up. The job needs coordinates.
[[nodiscard]] std::string draw_plot(const Job& job, const SolveOptions& options, const std::vector<Panel>& panels);

}  // namespace drillpath
