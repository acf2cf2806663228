#include "solvers/search/pace.hpp"

#include <algorithm>

namespace drillpath {

double effort_factor(Effort effort) {
  if (effort == Effort::normal) return 1;
  return effort == Effort::quick ? 0.15 : 6;
}

Pace pace_for(Effort effort, std::size_t job_holes, Node vertices, bool by_regions) {
  const double work_per_hole = effort_factor(effort) / static_cast<double>(job_holes);
  const double useful_members =
      std::max(2 * fewest_members, effort_factor(effort) * std::min(100.0, 10 + vertices / 3.0));
  const double members = std::min(useful_members, work_per_hole * (by_regions ? 6e4 : 2.2e5));
  if (members >= (by_regions ? fewest_members_in_region : fewest_members)) {
    return {.ascent_steps = 200, .members = static_cast<std::size_t>(members), .rounds = 3};
  }
  const double kicks = std::min(effort_factor(effort), work_per_hole * (by_regions ? 1e4 : 4e4));
  return {.ascent_steps = kicks < 0.05 ? 25U : 50U, .kicks_per_vertex = kicks, .rounds = kicks < 0.02 ? 2U : 4U};
}

}  // namespace drillpath
