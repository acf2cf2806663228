#include <iostream>

#include "cli/commands.hpp"
#include "drillpath/drillpath.hpp"
#include "formats/files.hpp"
#include "model/budget.hpp"
#include "report/report.hpp"

namespace drillpath::cli {

Exit run_solve(const Request& request) {
  const std::string& path = request.files.front();
  std::string bytes = read_bytes(path);
  const Stopwatch clock;
  const Document document(std::move(bytes), input_name(path), request.read);
  if (!request.output.empty()) require_writable(request.output);

  SolveOptions options = request.solve;
  options.interrupt = catch_interrupt();
  for (const std::string& warning : document.warnings()) print_warning(warning);
  // The limit covers the whole process. Reporting takes about as long as reading did, and writing twice that.
  const double overhead = clock.seconds() * (request.output.empty() ? 2 : 4);
  if (options.time_limit) options.time_limit = std::max(1e-6, *options.time_limit - overhead);
  const Plan plan = solve(document.job(), options);
  for (const std::string& warning : plan.warnings) print_warning(document.job().name + ": " + warning);
  if (!request.output.empty()) write_file(request.output, document, plan);

  std::ostream& out = is_standard_output(request.output) ? std::cerr : std::cout;
  if (request.report == ReportKind::text) write_text_report(out, document, plan, request.quiet);
  if (request.report == ReportKind::json) write_json_report(out, document, plan);
  if (request.report == ReportKind::csv) write_csv_report(out, document, plan, true);
  return plan.status == Status::interrupted ? Exit::interrupted : Exit::done;
}

}  // namespace drillpath::cli
