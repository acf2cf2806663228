#include <iostream>

#include "cli/commands.hpp"
#include "drillpath/drillpath.hpp"
#include "formats/files.hpp"
#include "report/report.hpp"

namespace drillpath::cli {

Exit run_solve(const Request& request) {
  return for_each_input(request, [&](const Input& input) {
    const Document& document = input.document;
    if (!request.output.empty()) require_writable(request.output);
    const Plan plan = solve(document.job(), input.options);
    for (const std::string& warning : plan.warnings) print_warning(document.job().name + ": " + warning);
    const bool refused = request.require_optimal && !plan.optimal;
    if (refused) print_warning(document.job().name + ": the optimum is not proved, and --require-optimal was given");
    if (!request.output.empty() && !refused) write_file(request.output, document, plan);

    std::ostream& out = is_standard_output(request.output) ? std::cerr : std::cout;
    if (request.report == ReportKind::text) write_text_report(out, document, plan, request.quiet);
    if (request.report == ReportKind::json) write_json_report(out, document, plan);
    if (request.report == ReportKind::csv) write_csv_report(out, document, plan, true);
    return refused ? Exit::refused : Exit::done;
  });
}

}  // namespace drillpath::cli
