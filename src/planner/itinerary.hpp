#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <vector>

#include "drillpath/job.hpp"
#include "drillpath/options.hpp"
#include "drillpath/plan.hpp"
#include "model/measure.hpp"

namespace drillpath {

/// One stretch of a job: holes that may change places, or something that stays where it is.
struct Step {
  std::size_t group = 0;             ///< The group that the travel to this step is counted for.
  std::vector<std::size_t> holes{};  ///< Empty for a stop.
  bool movable = false;
  Stop stop{};  ///< Used when there are no holes.
};

/// A job with its ends, pins and tool changes, as the sequence of steps that the machine goes through.
class Itinerary {
 public:
  /// The input's own order, which ignores --first and --last.
  [[nodiscard]] static Itinerary as_listed(const Job& job, const SolveOptions& options);
  /// The same with the pinned holes in their places. Throws UsageError for a pin that cannot hold.
  [[nodiscard]] static Itinerary pinned(const Job& job, const SolveOptions& options);

  [[nodiscard]] const std::vector<Step>& steps() const { return steps_; }
  /// Whether the last step leads back to the first.
  [[nodiscard]] bool cyclic() const { return cyclic_; }

  [[nodiscard]] Site site(std::size_t hole) const;
  /// Where a step begins and ends, in its present order; nothing where that is unknown.
  [[nodiscard]] std::optional<Site> arrival(const Step& step) const;
  [[nodiscard]] std::optional<Site> departure(const Step& step) const;

  /// Takes the order of all the job's holes, which must keep what cannot move.
  void follow(const std::vector<std::size_t>& order);
  void reorder(std::size_t step, std::vector<std::size_t> holes);

  /// Calls `visit(from, to, group)` for each move between two known places, in order.
  void for_each_leg(const std::function<void(const Site&, const Site&, std::size_t)>& visit) const;
  /// The same, with the step that the move leads to.
  void for_each_leg_to(const std::function<void(const Site&, const Site&, std::size_t, const Step&)>& visit) const;

  /// A plan with this order and its travel. `time` may be null.
  [[nodiscard]] Plan measure(const Measure& length, const Measure* time) const;

 private:
  Itinerary(const Job& job, const SolveOptions& options, std::optional<std::size_t> first,
            std::optional<std::size_t> last);
  void add_holes(std::size_t group, std::optional<std::size_t> first, std::optional<std::size_t> last);

  const Job* job_;
  std::vector<Step> steps_;
  bool cyclic_ = false;
  // Only with zones:
  std::optional<Obstacles> obstacles_;
  std::vector<std::uint32_t> group_of_;
};

}  // namespace drillpath
