// Finds the runs of canned cycles.

#include <algorithm>
#include <cmath>
#include <utility>

#include "formats/gcode/runs.hpp"

namespace drillpath::gcode {
namespace {

class CycleRuns {
 public:
  explicit CycleRuns(const RunRules& rules) : rules_(&rules), program_(&rules.program()) {}

  std::vector<Run> find_all() && {
    std::size_t last = 0;
    bool same_cycle = false;  // The cycle of the last hole has not been cancelled.
    for (std::size_t block = 0; block < program_->size(); ++block) {
      same_cycle = same_cycle && program_->before(block).cycle != nullptr;
      if (program_->step(block).action != Action::cycle || rules_->is_lone_cycle(block)) continue;
      if (!(same_cycle || restarts(last, block)) || !joins(last, block) || !add_place(block)) {
        begin_run(block, same_cycle ? &last : nullptr);
        places_.clear();
        add_place(block);
      }
      runs_.back().visits.push_back({.head = block, .body = {block + 1, block + 1}});
      last = block;
      same_cycle = true;
    }
    for (Run& run : runs_) finish(run);
    return std::move(runs_);
  }

 private:
  /// Why the hole on this line may not move; null if it may.
  [[nodiscard]] const char* obstacle(std::size_t block) const {
    const Step& step = program_->step(block);
    const bool starts_cycle = program_->before(block).cycle == nullptr;
    if (step.hazard != nullptr) return step.hazard;
    if (!step.after.x.known || !step.after.y.known) return "the position is unknown";
    if (step.after.x.word == nullptr || step.after.y.word == nullptr)
      return "a coordinate comes from an incremental move";
    if (step.halts || step.anchored || (step.setup && !starts_cycle)) return "other words on the hole's line";
    if (!starts_cycle && rules_->has_notice(block)) return "its comment speaks of a tool, a clamp or a message";
    return starts_cycle || names_xy(program_->block(block)) ? nullptr : "it is drilled where the hole before it is";
  }

  /// Whether the line states its cycle in full, straight after a G80 that ended the cycle of `last`.
  [[nodiscard]] bool restarts(std::size_t last, std::size_t block) const {
    if (runs_.empty() || program_->step(block).setup || program_->before(block).cycle != nullptr ||
        !names_xy(program_->block(block)) || rules_->safety().relies(block, on_cycle_words) ||
        rules_->has_notice(block) || program_->after(last).z.value != program_->after(block).z.value) {
      return false;
    }
    for (std::size_t i = last + 1; i < block; ++i) {
      const Block& line = program_->block(i);
      const bool cancels = has_code(line, 'G', 80) && line.words.size() == (find(line, 'N') != nullptr ? 2U : 1U) &&
                           !program_->step(i).setup && !program_->step(i).jumped_to;
      if (!cancels && !rules_->is_filler(i)) return false;
    }
    return true;
  }

  [[nodiscard]] bool joins(std::size_t last, std::size_t block) const {
    if (obstacle(last) != obstacle(block) || (!rules_->only_filler({last + 1, block}) && !restarts(last, block)))
      return false;
    const State& a = program_->after(last);
    const State& b = program_->after(block);
    if (obstacle(block) != nullptr) return a.frame == b.frame;
    if (a.cycle->value != b.cycle->value || a.retract != b.retract || !same_value(a.peck, b.peck) ||
        !same_value(a.dwell, b.dwell))
      return false;
    if (same_value(a.depth, b.depth) && same_value(a.r_plane, b.r_plane) && same_value(a.feed, b.feed)) return true;
    // Under G98 every hole returns to the initial level, so each may bring its own Z, R and F.
    const bool all_given = (a.depth != nullptr) == (b.depth != nullptr) &&
                           (a.r_plane != nullptr) == (b.r_plane != nullptr) &&
                           (a.feed != nullptr) == (b.feed != nullptr);
    return all_given && a.retract == Retract::initial_level && a.z.known && b.z.known && a.z.value == b.z.value;
  }

  bool add_place(std::size_t block) {
    const State& state = program_->after(block);
    std::string work;
    for (const Word* word : {state.depth, state.r_plane, state.feed})
      work.append(word == nullptr ? "" : word->number).append(" ");
    return obstacle(block) != nullptr || places_.add(state, work);
  }

  /// The move that brought the tool to the hole at `block`; that block itself if there is none.
  [[nodiscard]] std::size_t approach_to(std::size_t block) const {
    if (program_->step(block).lateral) return block;
    for (std::size_t i = block; i-- > 0 && program_->step(i).action != Action::cycle;) {
      if (program_->step(i).lateral) return i;
    }
    return block;
  }

  /// `last` is the hole before, if it is of the same cycle.
  void begin_run(std::size_t block, const std::size_t* last) {
    const State& now = program_->after(block);
    Run run{.approach = approach_to(block), .height = now.z.value, .left_because = obstacle(block)};
    const bool drills_in_place = run.approach == block && !program_->step(block).lateral;
    run.keep_first = drills_in_place || !rules_->approach_can_follow(run.approach, block, run.height);
    if (run.keep_first) run.approach = block;

    if (last == nullptr) after_r_plane_ = false;
    if (last != nullptr) {
      const State& then = program_->after(*last);
      // A change of height between two holes of one cycle is there for something that we cannot see.
      if (then.retract != now.retract || then.z.value != now.z.value) {
        run.keep_first = true;
        runs_.back().keep_last =
            runs_.back().keep_last || now.retract != Retract::initial_level || then.retract == now.retract;
      }
      after_r_plane_ = after_r_plane_ || then.retract != Retract::initial_level;
    }
    if (after_r_plane_ && now.retract == Retract::initial_level && run.left_because == nullptr) {
      run.left_because = "a G98 lift in a G99 cycle, which may step over a clamp";
    }
    runs_.push_back(std::move(run));
  }

  void finish(Run& run) const {
    const State& last = program_->after(run.visits.back().head);
    const std::size_t next = run.visits.back().body.end;
    for (const Visit& visit : run.visits) {
      const State& own = program_->after(visit.head);
      const bool other_words = !same_value(own.depth, last.depth) || !same_value(own.r_plane, last.r_plane);
      run.keep_last = run.keep_last || (other_words && rules_->safety().relies(next, on_cycle_words)) ||
                      (!same_value(own.feed, last.feed) && rules_->safety().relies(next, on_feed));
    }
    rules_->finish(run);
  }

  const RunRules* rules_;
  const Program* program_;
  std::vector<Run> runs_;
  DrilledPlaces places_;
  bool after_r_plane_ = false;  ///< An earlier hole of this cycle returned to R.
};

}  // namespace

std::vector<Run> find_cycle_runs(const RunRules& rules) { return CycleRuns(rules).find_all(); }

}  // namespace drillpath::gcode
