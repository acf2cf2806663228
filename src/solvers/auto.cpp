#include <algorithm>
#include <cmath>
#include <numeric>

#include "solvers/proof/subsets.hpp"
#include "solvers/search/evolution.hpp"
#include "solvers/search/large.hpp"
#include "solvers/solver.hpp"

namespace drillpath {
namespace {

/// Subsets take about 20 µs a hole at this limit, and a job may spend some milliseconds more.
bool is_small(const Problem& problem, const Settings& settings) {
  return subset_work(problem) <= problem.holes() * (15'000 + 5e6 / static_cast<double>(settings.job_holes));
}

}  // namespace

Outcome solve_auto(const Problem& problem, const Settings& settings, const Budget& budget, Workers& workers) {
  const Route listed = problem.listed_route();
  if (is_small(problem, settings)) {
    if (auto route = best_by_subsets(problem, budget)) return {.route = std::move(*route), .optimal = true};
  }
  const Graph graph(problem, true);
  std::vector<Node> tour(graph.size());
  std::iota(tour.begin(), tour.end(), Node{0});
  if (std::vector<Node> given = graph.tour_of(listed); graph.length(given) < graph.length(tour))
    tour = std::move(given);

  const bool by_regions = graph.planar() && graph.size() > largest_whole;
  const auto search = by_regions ? search_by_regions : search_whole;
  Route route = graph.route_of(search(graph, std::move(tour),
                                      settings.use_all_time
                                          ? Pace{.timed = true}
                                          : pace_for(settings.effort, settings.job_holes, graph.size(), by_regions),
                                      Random(settings.seed), budget, workers));
  return {.route = problem.cost(route) < problem.cost(listed) ? std::move(route) : listed};
}

}  // namespace drillpath
