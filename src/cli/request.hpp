#pragma once

#include <optional>
#include <string>
#include <vector>

#include "drillpath/document.hpp"
#include "drillpath/options.hpp"

namespace drillpath::cli {

enum class ReportKind { text, json, csv };

/// What the command line asks for.
struct Request {
  std::vector<std::string> files;
  ReadOptions read;
  SolveOptions solve;
  std::string output;
  ReportKind report = ReportKind::text;
  bool quiet = false;
};

/// Nothing if the arguments asked for help or the version, which has then been printed. Throws UsageError.
[[nodiscard]] std::optional<Request> parse_arguments(std::vector<std::string> arguments);

}  // namespace drillpath::cli
