#pragma once

#include "cli/console.hpp"
#include "cli/request.hpp"

namespace drillpath::cli {

/// Reads the command line, without the program's name, and runs its command. Throws UsageError.
[[nodiscard]] Exit run(std::vector<std::string> arguments);

[[nodiscard]] Exit run_solve(const Request& request);
[[nodiscard]] Exit run_compare(const Request& request);
[[nodiscard]] Exit run_check(const Request& request);
[[nodiscard]] Exit run_verify(const Request& request);
[[nodiscard]] Exit run_generate(const Request& request);

struct Input {
  std::string path;
  Document document;
  SolveOptions options;  ///< The request's, with Ctrl-C, and less the time that reading and writing take.
};

/// Solves with a progress line, and prints the solver's warnings.
[[nodiscard]] Plan solve_input(const Input& input, bool quiet);

/// Reads each input and passes it on. A bad one gets its message and does not stop the rest; Ctrl-C does.
/// Returns the gravest exit code. `failed` hears of each input for which an error was reported.
[[nodiscard]] Exit for_each_input(const Request& request, const std::function<Exit(const Input&)>& handle,
                                  const std::function<void(const std::string&)>& failed = {});

}  // namespace drillpath::cli
