#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "drillpath/solve.hpp"
#include "model/measure.hpp"

namespace drillpath {

/// A straight move of a route. The `row` of a site is its hole, or beyond the holes for any other place.
struct RouteMove {
  Site from;
  Site to;
  std::size_t group;
  bool between_holes;            ///< Of one group.
  std::optional<double> height;  ///< The least, where the input says.
};

/// The holes of the plan, or of the input, in drilling order.
[[nodiscard]] std::vector<std::size_t> order_of(const Job& job, const Plan& plan, bool input_order);

/// The moves between known places when the holes are drilled in `order`.
[[nodiscard]] std::vector<RouteMove> moves_of(const Job& job, const SolveOptions& options,
                                              const std::vector<std::size_t>& order);

}  // namespace drillpath
