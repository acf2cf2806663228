#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "formats/gcode/safety.hpp"

namespace drillpath::gcode {

/// Blocks [begin, end).
struct Range {
  std::size_t begin = 0;
  std::size_t end = 0;
};

/// One hole. The head keeps its place in the program and takes the coordinates of whichever hole comes there;
/// the comments and the body go wherever their hole does.
struct Visit {
  std::size_t head = 0;  ///< The cycle's line, or the move to the hole.
  Range comments{};      ///< Lines above that belong to the hole.
  Range body{};          ///< The plunge and the retract. Empty, and right after the head, in a canned cycle.
};

/// Consecutive holes with the same set-up and travel height.
struct Run {
  std::vector<Visit> visits{};
  std::size_t approach = 0;   ///< The first block that names the first hole.
  double height = not_known;  ///< Between the holes; the least that it can be.
  bool keep_first = false;
  bool keep_last = false;
  const char* left_because = nullptr;  ///< If set, no hole moves.
};

/// Every hole of the program, in runs, in order.
[[nodiscard]] std::vector<Run> find_runs(const Program& program, const Safety& safety);

/// The places that a run has drilled. A second visit with other work, such as a deeper plunge, may count on the
/// first, so it must begin a new run.
class DrilledPlaces {
 public:
  /// False if the place of `state` has had other work than this.
  bool add(const State& state, const std::string& work) {
    return work_at_.try_emplace({state.x.value, state.y.value}, work).first->second == work;
  }
  void clear() { work_at_.clear(); }

 private:
  std::map<std::pair<double, double>, std::string> work_at_;
};

/// What the finders of both kinds of run share.
class RunRules {
 public:
  RunRules(const Program& program, const Safety& safety) : program_(&program), safety_(&safety) {}

  [[nodiscard]] const Program& program() const { return *program_; }
  [[nodiscard]] const Safety& safety() const { return *safety_; }

  /// Whether a comment of the block shows a message, or speaks of a tool or a clamp.
  [[nodiscard]] bool has_notice(std::size_t block) const;
  /// Whether the block is blank, or a comment that is no notice.
  [[nodiscard]] bool is_filler(std::size_t block) const;
  [[nodiscard]] bool only_filler(Range range) const;

  /// Whether a cycle's line is its only hole, drilled where a move has brought the tool. Such cycles are found
  /// as the plunges of explicit runs.
  [[nodiscard]] bool is_lone_cycle(std::size_t block) const;

  /// Whether the move `travel`, and the blocks after it up to `end`, could as well serve another hole.
  [[nodiscard]] bool approach_can_follow(std::size_t travel, std::size_t end, double height) const;

  /// Decides what the height and the rest of the program allow, and gives each hole its comments.
  void finish(Run& run) const;

 private:
  [[nodiscard]] bool comes_by_waypoint(std::size_t travel) const;
  [[nodiscard]] bool leaves_by_waypoint(std::size_t next) const;
  void assign_comments(Run& run) const;

  const Program* program_;
  const Safety* safety_;
};

[[nodiscard]] std::vector<Run> find_cycle_runs(const RunRules& rules);
[[nodiscard]] std::vector<Run> find_plunge_runs(const RunRules& rules);

}  // namespace drillpath::gcode
