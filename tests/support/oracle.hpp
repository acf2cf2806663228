#pragma once

// The right answers, worked out with none of the product's code.

#include <string>

#include "drillpath/drillpath.hpp"

namespace drillpath::test {

/// The length or time of the plan's order, whichever the options minimise.
double recomputed(const Job& job, const SolveOptions& options, const Plan& plan);

/// The least length or time of any order, by trying them all.
double brute_force(const Job& job, const SolveOptions& options);

/// What is wrong with the plan's holes, pins or total; empty if nothing is.
std::string fault_of(const Job& job, const SolveOptions& options, const Plan& plan);

}  // namespace drillpath::test
