#include "solvers/classic/walk.hpp"

namespace drillpath {
namespace {

Node nearest_hole(const Walk& walk) { return walk.nearest(walk.position()); }

}  // namespace

Outcome solve_greedy(const Problem& problem, const Settings& settings, const Budget& budget, Workers& workers) {
  return best_walk(problem, nearest_hole, Starts::first_hole, settings.progress, budget, workers);
}

Outcome solve_greedy_all(const Problem& problem, const Settings& settings, const Budget& budget, Workers& workers) {
  return best_walk(problem, nearest_hole, Starts::every_hole, settings.progress, budget, workers);
}

}  // namespace drillpath
