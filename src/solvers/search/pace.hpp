#pragma once

#include <cstddef>

namespace drillpath {

/// Below this, kicks make better use of the time than a population does.
inline constexpr double fewest_members = 8;

/// How much work a search does on one graph.
struct Pace {
  bool timed = false;  ///< Work until the budget expires, and choose the rest by the clock.
  std::size_t ascent_steps = 0;
  std::size_t members = 0;  ///< Of the population; 0 to improve a single tour instead.
  double kicks_per_vertex = 0;
};

}  // namespace drillpath
