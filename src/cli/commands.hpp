#pragma once

#include "cli/console.hpp"
#include "cli/request.hpp"

namespace drillpath::cli {

/// Reads the command line, without the program's name, and runs its command. Throws UsageError.
[[nodiscard]] Exit run(std::vector<std::string> arguments);

[[nodiscard]] Exit run_solve(const Request& request);
[[nodiscard]] Exit run_verify(const Request& request);

}  // namespace drillpath::cli
