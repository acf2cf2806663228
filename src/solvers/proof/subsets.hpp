#pragma once

#include <optional>

#include "model/budget.hpp"
#include "model/problem.hpp"

namespace drillpath {

/// About how many steps best_by_subsets() takes; infinite if a layer is too large for it.
[[nodiscard]] double subset_work(const Problem& problem);

/// The optimum, by Held and Karp's recursion over the subsets of one layer after another. Exponential in the
/// size of a layer but linear in their number. Nothing if the budget expires.
[[nodiscard]] std::optional<Route> best_by_subsets(const Problem& problem, const Budget& budget);

}  // namespace drillpath
