#pragma once

#include <vector>

#include "solvers/proof/cuts/comb.hpp"
#include "solvers/proof/terms/meter.hpp"

namespace drillpath::proof {

/// Blossoms whose slack is below `most_slack`, in a support without subtours. If any is broken, it finds the worst one
/// (Letchford, Reinelt and Theis, 2008), unless the meter runs out.
[[nodiscard]] std::vector<Comb> find_blossoms(const Support& support, double most_slack, Meter& meter);

}  // namespace drillpath::proof
