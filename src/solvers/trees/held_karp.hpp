#pragma once

#include <optional>
#include <span>

#include "model/budget.hpp"
#include "solvers/trees/one_tree.hpp"

namespace drillpath {

/// Held and Karp's bound: no tour is cheaper than the cheapest 1-tree among all edges, whatever the prices are. `hints`
/// are likely edges, which only make it faster. Nothing if the budget expires.
[[nodiscard]] std::optional<Cost> one_tree_bound(const Relaxation& relaxation, std::span<const double> prices,
                                                 std::span<const Edge> hints, const Budget& budget);

/// The bound at which a route of `cost` counts as proved: the cost itself where costs are exact, else a
/// billionth less, since an ascent only ever nears a tie.
[[nodiscard]] inline Cost proving_bound(const Problem& problem, Cost cost) {
  return problem.rounding_error() == 0 ? cost : cost - cost / 1'000'000'000;
}

}  // namespace drillpath
