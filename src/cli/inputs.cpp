#include <algorithm>
#include <utility>

#include "cli/commands.hpp"
#include "cli/destinations.hpp"
#include "cli/progress.hpp"
#include "drillpath/solve.hpp"
#include "formats/files.hpp"
#include "model/budget.hpp"

namespace drillpath::cli {
namespace {

Input read_input(const Request& request, const std::string& path) {
  std::string bytes = read_bytes(path);
  // Only now, so that Ctrl-C still ends a wait for standard input.
  const std::atomic<bool>* interrupt = catch_interrupt();
  const Stopwatch clock;
  Input input{path, Document(std::move(bytes), input_name(path), request.read), request.solve};
  for (const std::string& warning : input.document.warnings()) print_warning(warning);
  input.options.interrupt = interrupt;
  // The limit covers the whole run. Reporting takes about as long as reading did, and writing twice that.
  const double overhead = clock.seconds() * (destination(request, path).empty() ? 2 : 4);
  if (request.solve.time_limit) input.options.time_limit = std::max(1e-6, *request.solve.time_limit - overhead);
  return input;
}

}  // namespace

Plan solve_input(const Input& input, bool quiet) {
  const Job& job = input.document.job();
  Plan plan;
  {
    SolveOptions options = input.options;
    const ProgressLine progress(job, options, quiet);
    plan = solve(job, options);
  }
  for (const std::string& warning : plan.warnings) print_warning(job.name + ": " + warning);
  return plan;
}

Exit for_each_input(const Request& request, const std::function<Exit(const Input&)>& handle,
                    const std::function<void(const std::string&)>& failed) {
  check_destinations(request);
  Exit gravest = Exit::done;
  for (const std::string& path : request.files) {
    const Exit code = guarded([&] { return handle(read_input(request, path)); });
    if (code > Exit::refused && failed) failed(input_name(path));
    gravest = std::max(gravest, code);
    if (interrupted()) return gravest == Exit::output ? gravest : Exit::interrupted;
  }
  return gravest;
}

}  // namespace drillpath::cli
