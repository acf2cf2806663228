#include "formats/gcode/runs.hpp"

#include <algorithm>
#include <cmath>

#include "formats/text/strings.hpp"

namespace drillpath::gcode {
namespace {

/// Programs for machines without a changer announce the next drill in a comment alone.
bool speaks_to_operator(std::string_view comment) {
  const std::string upper = uppered(comment.substr(1));
  std::string_view text = trim(upper);
  if (take_prefix(text, "M6") || take_prefix(text, "M06")) text = trim(text);
  if (take_prefix(text, "T") && !text.empty() && is_digit(text.front())) return true;
  const auto mentions = [&](std::string_view word) { return contains(upper, word); };
  const auto words = {"MSG", "PRINT,", "DEBUG,", "LOG,", "TOOL", "CLAMP"};
  return std::any_of(words.begin(), words.end(), mentions);
}

}  // namespace

bool RunRules::has_notice(std::size_t block) const {
  if (!program_->block(block).commented) return false;
  const std::vector<std::string_view> comments = comments_of(program_->block(block).text);
  return std::any_of(comments.begin(), comments.end(), speaks_to_operator);
}

bool RunRules::is_filler(std::size_t block) const {
  return is_empty(program_->block(block)) && !program_->step(block).jumped_to && !has_notice(block);
}

bool RunRules::only_filler(Range range) const {
  while (range.begin < range.end && is_filler(range.begin)) ++range.begin;
  return range.begin >= range.end;
}

bool RunRules::is_lone_cycle(std::size_t block) const {
  const Program& program = *program_;
  const Step& step = program.step(block);
  if (step.action != Action::cycle || step.lateral || step.hazard != nullptr ||
      program.before(block).cycle != nullptr || safety_->relies(block, on_cycle_words)) {
    return false;
  }
  for (std::size_t i = block + 1; i < program.size() && program.after(i).cycle != nullptr; ++i) {
    if (program.step(i).action == Action::cycle) return false;
  }
  for (std::size_t i = block; i-- > 0 && program.step(i).action != Action::cycle;) {
    if (program.step(i).lateral) return safety_->is_positioning(i);
  }
  return false;
}

// Two moves in a row with no work between may be a way round something.
bool RunRules::comes_by_waypoint(std::size_t travel) const {
  for (std::size_t i = travel; i-- > 0;) {
    const Step& step = program_->step(i);
    const Word* repeats = step.action == Action::cycle ? repeat_count(program_->block(i)) : nullptr;
    if (repeats != nullptr && repeats->value == 0 && step.lateral) return true;
    if (step.halts || step.jumped_to || step.action == Action::cycle || step.action == Action::home) return false;
    if (step.lateral) return safety_->is_positioning(i);
    if (step.action == Action::feed && step.after.z.value < program_->before(i).z.value) return false;
  }
  return false;
}

bool RunRules::leaves_by_waypoint(std::size_t next) const {
  for (int moves = 0; next < program_->size() && !program_->step(next).halts; ++next) {
    const Step& step = program_->step(next);
    if (!step.lateral) continue;
    if (++moves == 2) return (safety_->is_positioning(next) || step.action == Action::cycle) && comes_by_waypoint(next);
  }
  return false;
}

bool RunRules::approach_can_follow(std::size_t travel, std::size_t end, double height) const {
  const Program& program = *program_;
  if (program.before(travel).z.value < height || comes_by_waypoint(travel)) return false;
  if (travel == end) return safety_->is_clear(program.before(travel));
  if (!safety_->is_free_travel(travel)) return false;
  for (std::size_t i = travel; i < end; ++i) {
    const Step& step = program.step(i);
    const bool feeds_down = step.action == Action::feed && !(step.after.z.value >= program.before(i).z.value);
    if (step.halts || step.anchored || step.hazard != nullptr || feeds_down || step.action == Action::home ||
        !safety_->is_clear(step.after) || step.after.z.value < height || (i > travel && step.jumped_to)) {
      return false;
    }
  }
  return true;
}

void RunRules::assign_comments(Run& run) const {
  const auto commented = [&](std::size_t block) { return program_->block(block).commented; };
  std::size_t fewest = program_->size();
  for (std::size_t i = 1; i < run.visits.size(); ++i) {
    Range& own = run.visits[i].comments = {run.visits[i].head, run.visits[i].head};
    while (own.begin > run.visits[i - 1].body.end && is_empty(program_->block(own.begin - 1))) --own.begin;
    while (own.begin < own.end && !commented(own.begin)) ++own.begin;
    fewest = std::min(fewest, own.end - own.begin);
  }
  // Above the first hole stands the operation's title too. It gets as many lines as every other hole has.
  Visit& first = run.visits.front();
  first.comments = {first.head, first.head};
  for (const std::size_t below : {first.head, run.approach}) {
    Range own{below, below};
    while (own.begin > 0 && own.end - own.begin < fewest && is_filler(own.begin - 1)) --own.begin;
    while (own.begin < own.end && !commented(own.begin)) ++own.begin;
    if (run.visits.size() > 1 && own.begin < own.end && first.comments.begin == first.comments.end)
      first.comments = own;
  }
}

void RunRules::finish(Run& run) const {
  if (run.left_because == nullptr && run.visits.size() > 1 && !(run.height > safety_->safe_z())) {
    run.left_because = std::isnan(run.height) ? "the travel height is unknown"
                                              : "travel at or below --safe-z, which may be inside a pocket";
  }
  const std::size_t next = run.visits.back().body.end;
  if (safety_->relies(next, on_position) || safety_->lowest_until_gone(next) < run.height || leaves_by_waypoint(next))
    run.keep_last = true;
  assign_comments(run);
}

std::vector<Run> find_runs(const Program& program, const Safety& safety) {
  const RunRules rules(program, safety);
  std::vector<Run> runs = find_cycle_runs(rules);
  for (Run& run : find_plunge_runs(rules)) runs.push_back(std::move(run));
  std::sort(runs.begin(), runs.end(),
            [](const Run& a, const Run& b) { return a.visits.front().head < b.visits.front().head; });
  return runs;
}

}  // namespace drillpath::gcode
