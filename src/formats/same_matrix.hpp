#pragma once

#include <optional>
#include <string>

#include "drillpath/job.hpp"

namespace drillpath {

/// The first difference between two jobs' matrices, order aside. Holes are paired `by_id`, or else in whatever
/// way makes the matrices equal.
[[nodiscard]] std::optional<std::string> matrix_difference(const Job& first, const Job& second, bool by_id);

}  // namespace drillpath
