#include <algorithm>
#include <cmath>
#include <numeric>

#include "solvers/proof/subsets.hpp"
#include "solvers/search/evolution.hpp"
#include "solvers/search/large.hpp"
#include "solvers/solver.hpp"

namespace drillpath {
namespace {

/// Past this many vertices a population needs too many generations, and regions take over.
constexpr Node largest_whole = 12'000;

/// The work for each effort. It goes by the size of the whole job, so cutting a job into parts costs no more.
Pace pace_for(const Settings& settings, Node vertices, bool by_regions) {
  if (settings.use_all_time) return {.timed = true};
  const auto holes = static_cast<double>(settings.job_holes);
  const double effort = settings.effort == Effort::normal ? 1 : (settings.effort == Effort::quick ? 0.15 : 6);
  const double members = effort * std::min({100.0, 10.0 + vertices / 3.0, (by_regions ? 6e4 : 2.4e5) / holes});
  if (members >= fewest_members) return {.ascent_steps = 200, .members = static_cast<std::size_t>(members)};
  const double kicks_per_vertex = std::min(1.0, effort * 1.2e4 / holes);
  return {.ascent_steps = kicks_per_vertex < 0.1 ? 25U : 100U, .kicks_per_vertex = kicks_per_vertex};
}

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
  Route route = graph.route_of(search(graph, std::move(tour), pace_for(settings, graph.size(), by_regions),
                                      Random(settings.seed), budget, workers));
  return {.route = problem.cost(route) < problem.cost(listed) ? std::move(route) : listed};
}

}  // namespace drillpath
