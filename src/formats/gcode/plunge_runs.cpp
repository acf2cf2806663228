// Finds the runs that are spelt out as move, plunge and retract.

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "formats/gcode/runs.hpp"
#include "formats/text/strings.hpp"

namespace drillpath::gcode {
namespace {

/// What the tool does at one place, between two sideways moves.
struct Stay {
  std::size_t travel = 0;  ///< The move that comes here.
  std::size_t plunge = 0;  ///< The first feed downwards.
  std::size_t bottom = 0;  ///< The one that goes deepest.
  std::size_t end = 0;     ///< The next sideways move, or whatever else ends the stay.
  const char* hazard = nullptr;
};

class PlungeRuns {
 public:
  explicit PlungeRuns(const RunRules& rules) : rules_(&rules), program_(&rules.program()), safety_(&rules.safety()) {}

  std::vector<Run> find_all() && {
    std::vector<Stay> stays;
    for (std::size_t block = 0; block < program_->size(); ++block) {
      const std::optional<Stay> stay = safety_->is_positioning(block) ? hole_after(block) : std::nullopt;
      if (!stay) continue;
      if (!stays.empty() && !(joins(stays, *stay) && add_place(*stay))) {
        add_run(std::exchange(stays, {}));
        places_.clear();
      }
      if (stays.empty()) add_place(*stay);
      stays.push_back(*stay);
    }
    if (!stays.empty()) add_run(stays);
    return std::move(runs_);
  }

 private:
  [[nodiscard]] double z_before(std::size_t block) const { return program_->before(block).z.value; }
  [[nodiscard]] double z_after(std::size_t block) const { return program_->after(block).z.value; }
  [[nodiscard]] bool is_cycle(std::size_t block) const { return program_->step(block).action == Action::cycle; }

  /// A stay is a hole if the tool feeds down and comes up again. A milling plunge goes on sideways instead.
  [[nodiscard]] std::optional<Stay> hole_after(std::size_t travel) const {
    Stay stay{.travel = travel, .end = travel + 1, .hazard = program_->step(travel).hazard};
    bool rises = false;
    for (; stay.end < program_->size(); ++stay.end) {
      const std::size_t i = stay.end;
      const Step& step = program_->step(i);
      const bool lost = program_->before(i).x.known && !step.after.x.known;
      if (is_cycle(i) && !step.lateral && !rules_->is_lone_cycle(i) && stay.plunge == 0) return std::nullopt;
      if (step.lateral || step.jumped_to || lost || step.ends || (is_cycle(i) && !rules_->is_lone_cycle(i))) break;
      const bool down = is_cycle(i) || (step.action == Action::feed && !(z_after(i) >= z_before(i)));
      if (down && (stay.plunge == 0 || is_cycle(i) || z_after(i) <= z_after(stay.bottom))) stay.bottom = i;
      if (down && stay.plunge == 0) stay.plunge = i;
      if (down && stay.hazard == nullptr) stay.hazard = step.hazard;
      rises = rises || is_cycle(i) ||
              (stay.plunge != 0 && (z_after(i) > z_before(i) || step.action == Action::home ||
                                    (step.action == Action::rapid && std::isnan(z_after(i)))));
    }
    if (!rises) return std::nullopt;
    const State& there = program_->after(travel);
    const bool placed = there.x.known && there.y.known && there.x.word != nullptr && there.y.word != nullptr;
    if (stay.hazard == nullptr && !placed) stay.hazard = "the position is unknown";
    return stay;
  }

  /// Whether the block does the same wherever in a run it is put, once its motion and feed are seen to.
  [[nodiscard]] bool is_portable(std::size_t block) const {
    const Step& step = program_->step(block);
    const State& before = program_->before(block);
    if (is_empty(program_->block(block))) return rules_->is_filler(block);
    const bool feeds = step.action == Action::feed || is_cycle(block);
    return !step.setup && !rules_->has_notice(block) && step.hazard == nullptr && !step.anchored && !step.jumped_to &&
           before.retract == step.after.retract &&
           (!feeds || step.after.feed != nullptr || program_->after(program_->size() - 1).feed == nullptr);
  }

  /// The first block of `range` that is not portable, or its end.
  [[nodiscard]] std::size_t portable_until(Range range) const {
    while (range.begin < range.end && is_portable(range.begin)) ++range.begin;
    return range.begin;
  }

  [[nodiscard]] bool joins(const std::vector<Stay>& stays, const Stay& next) const {
    const Stay& last = stays.back();
    if (last.end != next.travel || last.hazard != next.hazard) return false;
    if (next.hazard != nullptr) return true;
    const State& leaving = program_->before(next.travel);
    const bool level = leaving.z.known && leaving.z.value == z_after(next.travel) &&
                       (stays.size() == 1 || leaving.z.value == z_before(last.travel));
    const bool same_pace =
        stays.size() == 1 || program_->step(last.travel).action == program_->step(next.travel).action;
    return level && same_pace && portable_until({last.plunge, next.bottom + 1}) > next.bottom;
  }

  bool add_place(const Stay& stay) {
    std::string work;
    for (std::size_t i = stay.travel + 1; i < stay.end; ++i) {
      if (program_->step(i).action == Action::none) continue;
      work += static_cast<char>(program_->step(i).action);
      for (const Word& word : program_->block(i).words)
        work.append(contains("ZRQP", {&word.letter, 1}) ? word.number : "");
      const bool feeds = is_cycle(i) || program_->step(i).action == Action::feed;
      for (const Word* word : {program_->after(i).feed, program_->after(i).cycle})
        work.append(" ").append(feeds && word != nullptr ? word->number : "");
    }
    return stay.hazard != nullptr || places_.add(program_->after(stay.travel), work);
  }

  /// The first hole's body begins where it leaves the travel height; what comes before prepares the run.
  [[nodiscard]] std::size_t first_body_begin(const Stay& stay, double height) const {
    std::size_t begin = stay.travel + 1;
    while (begin < stay.plunge && !(z_after(begin) < height)) ++begin;
    return begin;
  }

  /// The last hole's body ends when it is back at the travel height. Nothing if it never is.
  [[nodiscard]] std::optional<std::size_t> last_body_end(const Stay& stay, double height) const {
    std::optional<std::size_t> end;
    const std::size_t limit = portable_until({stay.bottom, stay.end});
    for (std::size_t i = stay.bottom; i < limit && !(end && z_after(i) != height); ++i) {
      const bool back = program_->after(i).z.known && z_after(i) == height;
      if (back && (program_->step(i).action != Action::none || has_code(program_->block(i), 'G', 80))) end = i + 1;
    }
    return end;
  }

  /// Whether the body would do something else if it began above the travel height, as the first one may.
  [[nodiscard]] bool needs_travel_height(const Range& body, double height) const {
    for (std::size_t i = body.begin; i < body.end && !(z_before(i) < height); ++i) {
      if (is_cycle(i) || (program_->step(i).action == Action::feed && z_after(i) >= height)) return true;
    }
    return false;
  }

  [[nodiscard]] bool has_comment(Range range) const {
    while (range.begin < range.end && !program_->block(range.begin).commented) ++range.begin;
    return range.begin < range.end;
  }

  void pin_ends(Run& run) const {
    const Visit& first = run.visits.front();
    const std::size_t next = run.visits.back().body.end;
    const State& last = program_->after(next - 1);
    run.keep_first = portable_until(first.body) < first.body.end ||
                     !rules_->approach_can_follow(first.head, first.body.begin, run.height);
    for (const Visit& visit : run.visits) {
      const State& own = program_->after(visit.body.end - 1);
      const bool same_words = same_value(own.depth, last.depth) && same_value(own.r_plane, last.r_plane) &&
                              same_value(own.peck, last.peck) && same_value(own.dwell, last.dwell);
      // A comment between the first move and its plunge may name the hole, as those of the other holes do.
      run.keep_first = run.keep_first ||
                       (has_comment({first.head + 1, first.body.begin}) && &visit != &first && has_comment(visit.body));
      const bool same_motion = own.motion != nullptr && is_motion(last, own.motion->value);
      run.keep_first =
          run.keep_first || (z_before(first.body.begin) != run.height && needs_travel_height(visit.body, run.height));
      run.keep_last = run.keep_last || (own.cycle == nullptr) != (last.cycle == nullptr) ||
                      (!same_motion && safety_->relies(next, on_motion)) ||
                      (!same_value(own.feed, last.feed) && safety_->relies(next, on_feed)) ||
                      (!same_words && safety_->relies(next, on_cycle_words));
    }
  }

  /// Two holes in a row with one tool make no run if a setting changes between them, and that is worth saying.
  void explain_singles(Run& run, const Stay& stay) {
    if (runs_.empty() || last_stay_.end != stay.travel || run.visits.size() > 1 || runs_.back().visits.size() > 1 ||
        program_->after(last_stay_.travel).tool != program_->after(stay.travel).tool ||
        portable_until({last_stay_.plunge, stay.bottom + 1}) > stay.bottom) {
      return;
    }
    for (Run* single : {&runs_.back(), &run}) {
      if (single->left_because == nullptr)
        single->left_because = "the spindle, the coolant or another setting changes between these holes";
    }
  }

  void add_run(const std::vector<Stay>& stays) {
    Run run{.approach = stays.front().travel, .left_because = stays.front().hazard};
    if (stays.size() > 1) run.height = z_before(stays[1].travel);
    for (const Stay& stay : stays) {
      Range body{&stay == stays.data() ? first_body_begin(stay, run.height) : stay.travel + 1, stay.end};
      if (&stay == &stays.back()) {
        const auto end = last_body_end(stay, run.height);
        run.keep_last = !end;
        body.end = end.value_or(stay.bottom + 1);
      }
      while (body.end > stay.bottom + 1 && is_empty(program_->block(body.end - 1))) --body.end;
      run.visits.push_back({.head = stay.travel, .body = body});
    }
    pin_ends(run);
    rules_->finish(run);

    // A higher move between two holes, with nothing else around it, may step over a clamp.
    if (!runs_.empty() && last_stay_.end == run.approach &&
        !(std::max(z_before(run.approach), z_after(run.approach)) <= std::fmin(run.height, runs_.back().height))) {
      bool bare = true;
      for (std::size_t i = last_stay_.bottom; i < last_stay_.end; ++i)
        bare = bare && !program_->step(i).halts && find(program_->block(i), 'T') == nullptr;
      if (bare) runs_.back().keep_last = run.keep_first = true;
    }
    explain_singles(run, stays.front());
    last_stay_ = stays.back();
    runs_.push_back(std::move(run));
  }

  const RunRules* rules_;
  const Program* program_;
  const Safety* safety_;
  std::vector<Run> runs_;
  Stay last_stay_;
  DrilledPlaces places_;
};

}  // namespace

std::vector<Run> find_plunge_runs(const RunRules& rules) { return PlungeRuns(rules).find_all(); }

}  // namespace drillpath::gcode
