#include "formats/gcode/safety.hpp"

#include <algorithm>
#include <cmath>

namespace drillpath::gcode {

Safety::Safety(const Program& program, double safe_z)
    : program_(&program),
      safe_z_(safe_z),
      reliance_(program.size() + 1),
      lowest_(program.size() + 1, std::numeric_limits<double>::infinity()) {
  for (std::size_t i = program.size(); i-- > 0;) {
    const Step& step = program.step(i);
    const unsigned later = step.ends ? 0U : reliance_[i + 1];
    reliance_[i] = static_cast<std::uint8_t>(step.action == Action::opaque ? on_everything
                                                                           : position_reliance(i, later & on_position) |
                                                                                 modal_reliance(i, later));
    if (!step.lateral && !step.ends) lowest_[i] = lowest_[i + 1];
    if (step.lateral) lowest_[i] = std::fmin(lowest_[i], program.before(i).z.value);
    if (step.action == Action::rapid || step.action == Action::feed)
      lowest_[i] = std::fmin(lowest_[i], step.after.z.value);
  }
}

bool Safety::is_positioning(std::size_t block) const {
  const Step& step = program_->step(block);
  if (!step.lateral) return false;
  if (step.action == Action::rapid) return true;
  const double height = step.after.z.value;
  return step.action == Action::feed && program_->travels_at_feed() && is_motion(step.after, 1) && height > safe_z_ &&
         height == program_->before(block).z.value;
}

bool Safety::is_free_travel(std::size_t block) const {
  const Step& step = program_->step(block);
  return is_positioning(block) && step.hazard == nullptr && !step.anchored && is_clear(program_->before(block)) &&
         is_clear(step.after);
}

unsigned Safety::position_reliance(std::size_t block, unsigned later) const {
  const Step& step = program_->step(block);
  const Block& words = program_->block(block);
  const State& before = program_->before(block);
  const unsigned named = (find(words, 'X') != nullptr ? on_x : 0U) | (find(words, 'Y') != nullptr ? on_y : 0U);
  if (step.anchored) return on_position;
  switch (step.action) {
    case Action::home: {
      // G53 counts from the top of the travel, so how far below that is still clear we cannot tell.
      const Word* z = find(words, 'Z');
      const bool lowers = z != nullptr && !(z->value >= 0);
      return lowers || (step.lateral && !is_clear(before)) ? on_position : later & ~named;
    }
    case Action::cycle:
      return named == on_position && step.lateral && step.hazard == nullptr && is_clear(before) ? 0U : on_position;
    case Action::rapid:
    case Action::feed: {
      if (named != 0 || step.lateral) return named == on_position && is_free_travel(block) ? 0U : on_position;
      const Word* z = find(words, 'Z');
      const bool rises =
          step.after.distance == Distance::incremental ? z->value >= 0 : step.after.z.value >= before.z.value;
      const bool in_the_air = is_clear(step.after) && (step.action == Action::rapid || (rises && is_clear(before)));
      return in_the_air || (rises && step.action == Action::rapid) ? later : on_position;
    }
    case Action::dwell:
      return is_clear(before) ? later : on_position;
    default:
      return later;
  }
}

unsigned Safety::modal_reliance(std::size_t block, unsigned later) const {
  const Step& step = program_->step(block);
  const Block& words = program_->block(block);
  unsigned used = 0;
  unsigned set = find(words, 'F') != nullptr ? on_feed : 0U;
  for (const double code : {0.0, 1.0, 2.0, 3.0}) set |= has_code(words, 'G', code) ? on_motion : 0U;
  if (step.action == Action::feed || step.action == Action::cycle) used |= on_feed;
  if (step.action == Action::feed || step.action == Action::rapid) used |= on_motion;
  if (step.action == Action::home && has_code(words, 'G', 53))
    used |= on_motion | (is_motion(step.after, 0) ? 0U : on_feed);
  if (step.action == Action::cycle) {
    // Some controls keep Z, R, Q and P from one cycle to the next, even across G80.
    used |= on_cycle_words;
    const double code = step.after.cycle->value;
    const bool has_peck = find(words, 'Q') != nullptr || (code != 73 && code != 83 && code != 76 && code != 87);
    const bool has_dwell = find(words, 'P') != nullptr || (code != 82 && code != 88 && code != 89);
    if (find(words, 'Z') != nullptr && find(words, 'R') != nullptr && has_peck && has_dwell) set |= on_cycle_words;
  }
  return (later | used) & ~set & ~on_position;
}

}  // namespace drillpath::gcode
