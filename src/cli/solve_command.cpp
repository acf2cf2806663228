#include <fmt/core.h>

#include <iostream>
#include <utility>

#include "cli/commands.hpp"
#include "cli/destinations.hpp"
#include "formats/files.hpp"
#include "report/plot.hpp"
#include "report/report.hpp"
#include "report/summary.hpp"

namespace drillpath::cli {
namespace {

std::string result_of(const Plan& plan, const std::string& written) {
  const char* proof =
      plan.optimal ? "optimal" : (plan.status == Status::done ? "not proved" : status_name(plan.status));
  return written.empty() ? proof : fmt::format("{}; written to {}", proof, written);
}

}  // namespace

Exit run_solve(const Request& request) {
  const bool batch = request.files.size() > 1;
  std::ostream& out = is_standard_output(request.output) || is_standard_output(request.plot) ? std::cerr : std::cout;
  BatchSummary summary;
  bool first = true;
  const auto handle = [&](const Input& input) {
    const Document& document = input.document;
    prepare_destinations(request, input.path, document);
    const Plan plan = solve_input(input, request.quiet);
    const bool refused = request.require_optimal && !plan.optimal;
    if (refused) print_warning(document.job().name + ": the optimum is not proved, and --require-optimal was given");
    const std::string output = refused ? "" : destination(request, input.path);
    if (!request.plot.empty()) {
      const std::vector<Panel> panels{{"Before", &plan, true}, {"After: " + plan.algorithm, &plan}};
      replace_file(request.plot, draw_plot(document.job(), input.options, panels));
    }
    if (!output.empty()) write_file(output, document, plan);

    if (request.report == ReportKind::json) write_json_report(out, document, plan);
    if (request.report == ReportKind::csv) write_csv_report(out, document, plan, std::exchange(first, false));
    // In a batch the table says enough, except for the travel heights that an operator must check.
    if (request.report == ReportKind::text && (!batch || (document.format() == "gcode" && !request.quiet))) {
      write_text_report(out, document, plan, request.quiet || batch);
      if (batch) out << '\n';
    }
    summary.add(document.job(), plan, result_of(plan, output));
    return refused ? Exit::refused : Exit::done;
  };
  const Exit code = for_each_input(request, handle, [&](const std::string& name) { summary.add_failure(name); });
  if (batch && request.report == ReportKind::text) summary.write(out);
  return code;
}

}  // namespace drillpath::cli
