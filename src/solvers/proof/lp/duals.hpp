#pragma once

#include <utility>
#include <vector>

#include "solvers/proof/terms/constraint.hpp"

namespace drillpath::proof {

/// Multipliers, in units of cost, for the two edges that each vertex must have and for some constraints. Any numbers
/// give a bound; those of a solved linear program give the best one.
struct Duals {
  std::vector<double> vertices;
  std::vector<std::pair<SharedConstraint, double>> constraints;
};

}  // namespace drillpath::proof
