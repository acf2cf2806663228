#pragma once

#include "drillpath/job.hpp"
#include "drillpath/options.hpp"

namespace drillpath {

/// Throws InputError unless each hole is in one group, and all numbers are finite and within the limits.
void validate(const Job& job);

/// Throws UsageError for values that are wrong whatever the job.
void validate(const SolveOptions& options);

/// Throws UsageError for options that have no meaning for this job.
void validate(const SolveOptions& options, const Job& job);

}  // namespace drillpath
