#include "solvers/trees/held_karp.hpp"

#include <algorithm>
#include <cmath>

#include "solvers/trees/full_one_tree.hpp"

namespace drillpath {

std::optional<Cost> one_tree_bound(const Relaxation& relaxation, std::span<const double> prices,
                                   std::span<const Edge> hints, const Budget& budget) {
  const std::optional<std::vector<Edge>> edges = full_one_tree(relaxation, prices, hints, budget);
  if (!edges) return std::nullopt;
  long double value = 0;
  long double magnitude = 0;
  for (const auto& [a, b, cost, usage] : *edges) {
    value += static_cast<long double>(cost) + prices[a] + prices[b];
    magnitude += cost + std::abs(prices[a]) + std::abs(prices[b]);
  }
  // A fixed edge costs nothing, and gives each of its ends one of their two edges.
  for (Node vertex = 0; vertex < prices.size(); ++vertex)
    value -= (relaxation.graph().mate(vertex) == no_node ? 2.0L : 1.0L) * prices[vertex];
  // Weights are compared as doubles, so the tree may miss the cheapest by a few parts in 1e16 of each edge.
  return static_cast<Cost>(std::ceil(std::clamp<long double>(value - 1e-13L * magnitude, 0, cost_ceiling)));
}

}  // namespace drillpath
