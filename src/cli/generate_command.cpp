#include <fmt/core.h>

#include <iterator>

#include "cli/commands.hpp"
#include "drillpath/error.hpp"
#include "formats/files.hpp"
#include "model/limits.hpp"

namespace drillpath::cli {

Exit run_generate(const Request& request) {
  if (request.holes > limits::holes) throw UsageError("--holes: the limit is 5,000,000");
  std::string table = "id,x,y\n";
  std::size_t id = 0;
  for (const Point& point : generate(request.pattern, request.holes, request.solve.seed)) {
    fmt::format_to(std::back_inserter(table), "{},{:.3f},{:.3f}\n", ++id, point.x, point.y);
  }
  replace_file(request.output.empty() ? "-" : request.output, table);
  return Exit::done;
}

}  // namespace drillpath::cli
