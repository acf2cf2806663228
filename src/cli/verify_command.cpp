#include <iostream>

#include "cli/commands.hpp"
#include "formats/files.hpp"
#include "report/escape.hpp"

namespace drillpath::cli {

Exit run_verify(const Request& request) {
  const Document original = read_file(request.files.front(), request.read);
  const Document reordered = read_file(request.files.back(), request.read);
  for (const Document* document : {&original, &reordered}) {
    for (const std::string& warning : document->warnings()) print_warning(warning);
  }
  if (const auto difference = original.difference(reordered)) {
    std::cout << "The files differ: " << printable(*difference) << '\n';
    return Exit::refused;
  }
  if (!request.quiet) {
    std::cout << printable(input_name(request.files.front())) << " and " << printable(input_name(request.files.back()))
              << " do the same work\n";
  }
  return Exit::done;
}

}  // namespace drillpath::cli
