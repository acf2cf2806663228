#pragma once

#include <vector>

#include "solvers/proof/cuts/support.hpp"
#include "solvers/proof/terms/meter.hpp"

namespace drillpath::proof {

/// Sets of nodes that the support leaves by less than two edges' worth, which no tour does. It finds some if there are
/// any, unless the meter runs out.
[[nodiscard]] std::vector<Nodes> find_subtours(const Support& support, Meter& meter);

}  // namespace drillpath::proof
