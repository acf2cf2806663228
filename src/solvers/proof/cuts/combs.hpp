#pragma once

#include <vector>

#include "model/random.hpp"
#include "solvers/proof/cuts/comb.hpp"
#include "solvers/proof/terms/meter.hpp"

namespace drillpath::proof {

/// Combs that the support breaks. It may miss some.
[[nodiscard]] std::vector<Comb> find_combs(const Support& support, Random& random, Meter& meter);

}  // namespace drillpath::proof
