#pragma once

#include <vector>

#include "model/problem.hpp"

namespace drillpath {

/// For each node, the node that follows it: one or more directed cycles.
using Successors = std::vector<Node>;

/// The cycle through `start`, in order.
[[nodiscard]] inline Route cycle_from(const Successors& next, Node start) {
  Route cycle{start};
  for (Node node = next[start]; node != start; node = next[node]) cycle.push_back(node);
  return cycle;
}

}  // namespace drillpath
