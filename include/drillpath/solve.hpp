#pragma once

#include <string>
#include <vector>

#include "drillpath/job.hpp"
#include "drillpath/options.hpp"
#include "drillpath/plan.hpp"

namespace drillpath {

/// Orders the holes of `job`. Throws UsageError for options that do not fit, and InputError for a job that is
/// malformed or that the solver cannot take.
[[nodiscard]] Plan solve(const Job& job, const SolveOptions& options = {});

struct Algorithm {
  std::string name;
  std::string summary;
};

/// The values that SolveOptions::algorithm may take.
[[nodiscard]] std::vector<Algorithm> algorithms();

}  // namespace drillpath
