#pragma once

#include "cli/console.hpp"
#include "cli/request.hpp"

namespace drillpath::cli {

[[nodiscard]] Exit run_solve(const Request& request);

}  // namespace drillpath::cli
