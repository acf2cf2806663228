#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "drillpath/job.hpp"

namespace drillpath {

enum class Pattern { uniform, clustered, grid, flange };

/// Test holes in millimetres, in random order, on a part with about a square centimetre for each.
[[nodiscard]] std::vector<Point> generate(Pattern pattern, std::size_t holes, std::uint64_t seed);

}  // namespace drillpath
