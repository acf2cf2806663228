#include "formats/gcode/interpreter.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "formats/gcode/codes.hpp"
#include "formats/gcode/control_flow.hpp"
#include "formats/text/strings.hpp"

namespace drillpath::gcode {
namespace {

/// What survives a call or a jump. Warps do: if one was left on unseen, absolute pairs still name the same holes.
State forgetting(const State& state) {
  State unknown;
  unknown.tool = state.tool;
  unknown.frame = state.frame + 1;
  unknown.unit = state.unit;
  unknown.warps = state.warps;
  unknown.distance = Distance::unknown;
  unknown.raised = false;
  return unknown;
}

/// Runs the blocks one after the other.
class Interpreter {
 public:
  Step run(const Block& block, const State& before) {
    block_ = &block;
    step_ = {.after = before};
    axes_are_data_ = homing_ = dwelling_ = false;
    if (block.kind == Kind::assignment) step_.setup = true;
    if (block.kind != Kind::words && block.kind != Kind::assignment)
      give_up("a macro statement, a jump or an unknown command");
    if (step_.action != Action::opaque) read_words();
    if (step_.action != Action::opaque) act();
    if (block.deletable && !block.words.empty()) doubt(before);
    return step_;
  }

  void forget_settings() { settings_.clear(); }

 private:
  State& state() { return step_.after; }

  void flag(const char* hazard) {
    if (step_.hazard == nullptr) step_.hazard = hazard;
  }

  void give_up(const char* hazard) {
    flag(hazard);
    state() = forgetting(state());
    step_.action = Action::opaque;
    step_.lateral = step_.setup = step_.anchored = true;
    forget_settings();
  }

  void lose_position(const char* hazard) {
    flag(hazard);
    step_.action = Action::opaque;
    step_.lateral = step_.anchored = step_.setup = true;
    state().x = state().y = state().z = {};
    state().raised = false;
  }

  /// G70 and G71 are units by themselves, but bolt circles when they have words to go with them.
  [[nodiscard]] bool has_only_codes() const {
    return std::all_of(block_->words.begin(), block_->words.end(),
                       [](const Word& word) { return word.letter == 'G' || word.letter == 'N'; });
  }

  /// The block may or may not run.
  void doubt(const State& before) {
    step_.hazard = "block delete (/)";
    step_.setup = step_.halts = step_.anchored = true;
    step_.ends = false;
    const auto is_any = [&](std::string_view letters) {
      return std::any_of(block_->words.begin(), block_->words.end(), [&](const Word& word) {
        return contains(letters, {&word.letter, 1});
      });
    };
    if (is_any("GZRQPF")) {
      give_up(nullptr);
    } else if (is_any("XY")) {
      state().x = state().y = {};
    } else {
      step_.anchored = step_.action != Action::none || state().frame != before.frame;
    }
    forget_settings();
  }

  /// Notes a setting; only a new value counts as a change.
  bool set(int group, double value) {
    const auto [entry, is_new] = settings_.try_emplace(group, value);
    const bool changed = is_new || std::exchange(entry->second, value) != value;
    step_.setup = step_.setup || changed;
    return changed;
  }

  template <class Mode>
  void set_mode(Mode& mode, Mode value) {
    step_.setup = std::exchange(mode, value) != value || step_.setup;
  }

  void lose_frame() {
    state().x.known = state().y.known = state().z.known = false;
    ++state().frame;
    step_.setup = true;
  }

  void read_words() {
    const Word* cycle = nullptr;
    for (const Word& word : block_->words) {
      if (word.letter == 'G' && is_cycle(code_of(word))) {
        cycle = &word;
      } else if (word.letter == 'G') {
        read_g(word);
      } else if (word.letter == 'F') {
        state().feed = &word;
      } else if (word.letter == 'S') {
        set('S', word.value);
      } else if (word.letter == 'T') {
        selected_ = &word;
        step_.setup = true;
        if (!changes_tools_) state().tool = &word;
      } else if (contains("ABCUVW", {&word.letter, 1})) {
        flag("a rotary or extra axis");
        step_.setup = step_.anchored = true;
      } else if (!contains("NXYZRQPM", {&word.letter, 1})) {
        step_.setup = true;
      }
    }
    for (const Word& word : block_->words) {
      if (word.letter == 'M') read_m(code_of(word));
    }
    if (cycle != nullptr && step_.action != Action::opaque) begin_cycle(*cycle);
    if (block_->has_expression) flag("a macro variable or an expression");
  }

  void begin_cycle(const Word& code) {
    State& now = state();
    if (now.cycle == nullptr) {
      now.initial_level = now.z.value;
      now.cycle_raised = now.raised;
      now.depth = now.r_plane = now.peck = now.dwell = nullptr;
    }
    now.cycle = &code;
  }

  void read_g(const Word& word) {
    const int code = code_of(word);
    State& now = state();
    if (among(code, {0, 10, 20, 30, 800})) {
      now.cycle = nullptr;
      if (code != 800) now.motion = &word;
    } else if (const auto [warp, on] = warp_of(code); warp != 0) {
      set_mode(now.warps, static_cast<std::uint8_t>(on ? now.warps | warp : now.warps & ~warp));
      const bool reframes = (warp & (rotated | scaled | mirrored)) != 0 && (on || step_.setup);
      axes_are_data_ = axes_are_data_ || (reframes && on) || (warp == modal_macro && on) || code == 501;
      step_.anchored =
          step_.anchored || (on && warp != other_plane && warp != inverse_time) || (code == 501 && names_xy(*block_));
      if (reframes) now.x = now.y = {};
      if (warp == inverse_time) set('f', code);
    } else if (code == 900 || code == 910) {
      set_mode(now.distance, code == 900 ? Distance::absolute : Distance::incremental);
    } else if (code == 980 || code == 990) {
      now.retract = code == 980 ? Retract::initial_level : Retract::r_plane;
    } else if (code == 200 || code == 210) {
      const Unit was = std::exchange(now.unit, code == 200 ? Unit::inch : Unit::mm);
      if (was != now.unit) lose_frame();
      if (was != now.unit && was != Unit::none) now.x = now.y = now.z = {};
    } else {
      read_other_g(code);
    }
  }

  void read_other_g(int code) {
    if (code == 40) {
      dwelling_ = true;
    } else if (among(code, {280, 300, 530})) {
      homing_ = step_.setup = true;
    } else if (among(code, {430, 431, 440, 490})) {
      state().z.known = false;
      axes_are_data_ = axes_are_data_ || code == 431;
      step_.anchored = step_.anchored || (code == 431 && names_xy(*block_));
      step_.setup = true;
    } else if ((code >= 540 && code <= 593) || code == 1540) {
      step_.setup = step_.setup || !names_xy(*block_);
      if (set('W', code) || find(*block_, 'P') != nullptr) lose_frame();
    } else if (among(code, {100, 281, 301, 520, 920, 921, 922, 923}) || (code == 51 && names_xy(*block_))) {
      axes_are_data_ = step_.anchored = true;
      lose_frame();
    } else if (among(code, {51, 80, 90, 610, 611, 640, 901, 911, 960, 970, 1870}) ||
               (among(code, {700, 710}) && has_only_codes())) {
      step_.setup = true;
    } else if (code == 310 || (code >= 382 && code <= 385)) {
      lose_position("a probing move");
      state().motion = nullptr;
    } else {
      give_up(code == 650 ? "a macro call (G65)" : "a G code that drillpath does not know");
    }
  }

  void read_m(int code) {
    State& now = state();
    if (among(code, {30, 40, 130, 140})) {
      set('M', code);
    } else if (among(code, {70, 80, 880})) {
      set(code + 1000, 1);
    } else if (among(code, {290, 480, 490})) {
      step_.setup = true;
    } else if (among(code, {960, 970, 980, 990, 1980})) {
      give_up("a subprogram call or a jump");
    } else {
      step_.setup = step_.halts = true;
      step_.ends = step_.ends || code == 20 || code == 300;
      for (const int running : {int{'M'}, 1070, 1080, 1880}) settings_.erase(running);
      if (code == 60) {
        changes_tools_ = true;
        now.tool = selected_;
        now.x.known = now.y.known = now.z.known = false;
        // Not every control lifts for a tool change, so a tool that was in the part may still be.
        now.raised = !(now.z.value <= 0);
        if (now.raised) now.z = {};
      } else if (!among(code, {0, 10, 20, 50, 90, 190, 300, 890})) {
        step_.anchored = true;  // It may be a macro that does something here.
        now.x.known = now.y.known = now.z.known = false;
      }
    }
  }

  /// Returns whether the axis moves, or may.
  bool move_axis(Axis& axis, const Word* word) {
    if (word == nullptr) return false;
    const Axis was = axis;
    if (state().distance == Distance::incremental) {
      axis = word->value == 0 ? was : Axis{was.value + word->value, nullptr, was.known && !std::isnan(word->value)};
      return word->value != 0;
    }
    const bool plain = state().distance == Distance::absolute && !std::isnan(word->value) &&
                       (word->letter == 'Z' || (state().warps & polar) == 0);
    axis = plain ? Axis{word->value, word, true} : Axis{};
    return !plain || !was.known || !same_value(was.word, word);
  }

  void move_xy() {
    const bool along_x = move_axis(state().x, find(*block_, 'X'));
    const bool along_y = move_axis(state().y, find(*block_, 'Y'));
    step_.lateral = along_x || along_y;
    if ((state().warps & polar) != 0 && step_.lateral) state().x = state().y = {};
  }

  void act() {
    const Word* z = find(*block_, 'Z');
    const bool has_axis = z != nullptr || names_xy(*block_);
    const bool arc = (is_motion(state(), 2) || is_motion(state(), 3)) && state().cycle == nullptr &&
                     (has_axis || find(*block_, 'I') != nullptr || find(*block_, 'J') != nullptr);
    if (axes_are_data_) return;
    if (dwelling_) {
      step_.action = Action::dwell;
      if (z != nullptr || find(*block_, 'Y') != nullptr) give_up("a dwell and a move on one line");
    } else if (homing_) {
      go_home(z);
    } else if (state().cycle != nullptr) {
      drill(has_axis || has_code(*block_, 'G', state().cycle->value) || find(*block_, 'R') != nullptr ||
            step_.hazard != nullptr);
    } else if ((has_axis || arc) && state().motion == nullptr) {
      lose_position("the motion mode is unknown");
    } else if (has_axis || arc) {
      step_.action = is_motion(state(), 0) ? Action::rapid : Action::feed;
      move_xy();
      step_.lateral = step_.lateral || arc;
      step_.anchored = step_.anchored || arc || (state().warps & modal_macro) != 0;
      if (move_axis(state().z, z)) state().raised = false;
    }
    if (step_.action != Action::none) flag(hazard_of(state()));
    if (step_.action == Action::feed || step_.action == Action::cycle) flag_expressions();
  }

  void flag_expressions() {
    const bool cycle = step_.action == Action::cycle;
    for (const Word* word : {state().feed, state().depth, state().r_plane, state().peck, state().dwell}) {
      if (word != nullptr && std::isnan(word->value) && (cycle || word == state().feed))
        flag("a macro variable or an expression");
    }
  }

  void go_home(const Word* z) {
    step_.action = Action::home;
    const bool all = z == nullptr && !names_xy(*block_);
    step_.lateral = all || names_xy(*block_);
    if (all || find(*block_, 'X') != nullptr) state().x = {};
    if (all || find(*block_, 'Y') != nullptr) state().y = {};
    if (all || z != nullptr) state().z = {};
    state().raised = state().raised || all || z != nullptr;
  }

  void drill(bool triggered) {
    State& now = state();
    for (const auto& [letter, sticky] :
         {std::pair{'Z', &now.depth}, {'R', &now.r_plane}, {'Q', &now.peck}, {'P', &now.dwell}}) {
      if (const Word* word = find(*block_, letter)) *sticky = word;
    }
    if (!triggered) return;
    step_.action = Action::cycle;
    const Word* repeats = repeat_count(*block_);
    if (repeats != nullptr) flag("a repeat count (L or K)");
    move_xy();
    if (repeats != nullptr && repeats->value != 1 && step_.lateral &&
        (now.distance != Distance::absolute || repeats->value == 0))
      now.x = now.y = {};

    const double r_plane =
        now.r_plane != nullptr && now.distance == Distance::absolute ? now.r_plane->value : not_known;
    const bool high = now.retract == Retract::initial_level;
    const bool level = now.initial_level == r_plane;
    // Where the height is in doubt, the value is the least that it can be.
    if (high && now.initial_level >= (std::isnan(r_plane) ? now.initial_level : r_plane)) {
      now.z = {now.initial_level, nullptr, true};
    } else if (now.retract == Retract::r_plane || level) {
      now.z = {r_plane, nullptr, !std::isnan(r_plane)};
    } else {
      now.z = {now.cycle_raised ? r_plane
                                : (std::isnan(now.initial_level) ? not_known : std::min(r_plane, now.initial_level)),
               nullptr, false};
    }
    now.raised = false;
  }

  const Block* block_ = nullptr;
  Step step_;
  std::map<int, double> settings_;  ///< Speed, spindle, coolant, work offset and feed mode.
  const Word* selected_ = nullptr;
  bool changes_tools_ = false;  ///< The program uses M6, so T only selects.
  bool axes_are_data_ = false;

  bool homing_ = false;
  bool dwelling_ = false;
};

}  // namespace

Program::Program(std::string_view text) : listing_(text), unknown_(forgetting({})) {
  const std::vector<Block>& blocks = listing_.blocks();
  const ControlFlow flow = find_control_flow(blocks);
  Interpreter interpreter;
  std::optional<Point> rapid_target;
  bool fed_across = false;
  steps_.reserve(blocks.size());
  for (std::size_t i = 0; i < blocks.size(); ++i) {
    const State& last = i == 0 ? initial_ : steps_.back().after;
    const bool jumped_to = flow.jumped_to[i] || (i > 0 && steps_.back().ends);
    if (jumped_to) interpreter.forget_settings();
    Step& step = steps_.emplace_back(interpreter.run(blocks[i], jumped_to ? forgetting(last) : last));
    step.jumped_to = jumped_to;
    if (flow.in_subprogram[i] && step.action != Action::none)
      step.hazard = "a subprogram body, or past the end of the program";
    // One feed after another above Z0 is no travel, but a contour on a part that stands there.
    const bool feeds_across = step.action == Action::feed && step.lateral && step.after.z.value > 0;
    if (step.action == Action::cycle || (feeds_across && fed_across)) travels_at_feed_ = false;
    if (step.action != Action::none) fed_across = feeds_across;
    // Rapids to one place alone, such as home, are not the travel between holes.
    if (step.action != Action::rapid || !step.lateral) continue;
    const Point target{step.after.x.value, step.after.y.value};
    travels_at_feed_ = travels_at_feed_ && target == rapid_target.value_or(target);
    rapid_target = target;
  }
}

}  // namespace drillpath::gcode
