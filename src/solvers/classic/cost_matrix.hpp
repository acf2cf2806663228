#pragma once

#include <Eigen/Core>
#include <optional>

#include "model/budget.hpp"
#include "model/problem.hpp"
#include "model/workers.hpp"

namespace drillpath {

using CostMatrix = Eigen::Matrix<Cost, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;

/// The entry of an arc that no route may use. Far dearer than any route, and safe to add a few of.
inline constexpr Cost forbidden = cost_ceiling * 64;

/// Every cost of `problem`, with a forbidden diagonal; nothing if the budget expires first.
[[nodiscard]] inline std::optional<CostMatrix> cost_matrix(const Problem& problem, const Budget& budget,
                                                           Workers& workers) {
  CostMatrix costs(problem.size(), problem.size());
  workers.for_slices(problem.size(), [&](std::size_t begin, std::size_t end) {
    for (auto from = static_cast<Node>(begin); from < end && !budget.expired(); ++from) {
      for (Node to = 0; to < problem.size(); ++to) costs(from, to) = from == to ? forbidden : problem.cost(from, to);
    }
  });
  if (budget.expired()) return std::nullopt;
  return costs;
}

}  // namespace drillpath
