#include "solvers/solver.hpp"

namespace drillpath {

Outcome solve_auto(const Problem& problem, const Settings& settings, const Budget& budget, Workers& workers) {
  if (problem.holes() <= 12) return solve_little(problem, settings, budget, workers);
  return solve_lookahead_full(problem, settings, budget, workers);
}

}  // namespace drillpath
