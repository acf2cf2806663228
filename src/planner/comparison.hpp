#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "drillpath/solve.hpp"

namespace drillpath {

/// How far `value` is above `best`.
[[nodiscard]] double gap_percent(double value, double best);

struct Contender {
  std::string algorithm;
  std::optional<Plan> plan{};  ///< Nothing if the solver cannot take the job.
  std::string refusal{};       ///< Why not.
  double gap_percent = 0;
};

/// Several solvers on one job.
struct Comparison {
  std::vector<Contender> contenders;
  Objective objective = Objective::length;
  Travel input_travel;
  double input_gap_percent = 0;
  bool against_optimum = false;  ///< Gaps are to a proved optimum, and not just to the best order found.
  bool any_result = false;
};

/// Runs the solvers one after the other. Without a time limit or cap in `options`, each gets at most 10 s.
[[nodiscard]] Comparison compare(const Job& job, const std::vector<std::string>& algorithms, SolveOptions options);

[[nodiscard]] inline bool wins(const Contender& contender) { return contender.plan && contender.gap_percent == 0; }

/// One solver's record over several jobs.
struct Standing {
  std::string algorithm;
  std::size_t jobs = 0;  ///< That it could take.
  std::size_t wins = 0;  ///< Ties included.
  double mean_gap_percent = 0;
  double worst_gap_percent = 0;
  double mean_seconds = 0;
};

[[nodiscard]] std::vector<Standing> standings(const std::vector<Comparison>& comparisons);

}  // namespace drillpath
