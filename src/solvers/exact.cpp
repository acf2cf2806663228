#include <limits>

#include "solvers/attempt.hpp"
#include "solvers/proof/branch_and_bound.hpp"
#include "solvers/proof/subsets.hpp"

namespace drillpath {

Outcome solve_exact(const Problem& problem, const Settings& settings, const Budget& budget, Workers& workers) {
  // Subsets do not mind the ties and the asymmetry that weaken a 1-tree.
  if (subset_work(problem) <= 3e7 + 15'000.0 * problem.holes()) {
    if (auto route = best_by_subsets(problem, budget.share(0.5))) return {.route = std::move(*route), .optimal = true};
  }
  Attempt attempt(problem, settings, workers);
  const bool provable = attempt.vertices() <= largest_proof;
  attempt.search(false, budget.share(0.5));
  attempt.bound(provable ? AscentPlan{.steps = 1000, .checks = 8} : AscentPlan{.steps = 200, .checks = 3},
                budget.share(0.5));
  attempt.prove(std::numeric_limits<std::size_t>::max(), budget);
  attempt.search(true, budget);
  return attempt.outcome(true);
}

}  // namespace drillpath
