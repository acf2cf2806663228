#include "formats/gcode/gcode.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "drillpath/error.hpp"
#include "formats/gcode/dialect.hpp"
#include "formats/gcode/work.hpp"
#include "formats/gcode/writer.hpp"
#include "formats/text/lines.hpp"
#include "formats/text/strings.hpp"
#include "model/limits.hpp"
#include "model/units.hpp"

namespace drillpath {
namespace gcode {
namespace {

class ProgramFile final : public Source {
 public:
  ProgramFile(Text text, const ReadOptions& options)
      : Source(std::move(text)),
        program_(content()),
        safety_(program_, options.safe_z),
        runs_(find_runs(program_, safety_)) {
    draft().unit = options.unit;
    for (std::size_t block = program_.size(); block-- > 0;) {
      if (program_.after(block).unit != Unit::none) draft().unit = program_.after(block).unit;
    }
    for (const Run& run : runs_) add_run(run);
    pass_until(program_.size());
    draft().final_stops = std::exchange(stops_, {});
    warn_of_left_work();
    const auto movable = [](const Group& group) { return !group.keep_order && group.holes.size() > 1; };
    if (std::none_of(job().groups.begin(), job().groups.end(), movable))
      warn(1, "there is no run of holes that can be reordered");
  }

  [[nodiscard]] std::string rewrite(const Order& order) const override {
    std::vector<Reordering> reorderings;
    for (std::size_t group = 0; group < order.size(); ++group) {
      if (std::is_sorted(order[group].begin(), order[group].end())) continue;
      Reordering& reordering = reorderings.emplace_back(Reordering{run_of_group_[group], order[group]});
      for (std::size_t& hole : reordering.visits) hole -= job().groups[group].holes.front();
    }
    return encode(write_program(program_, safety_, reorderings), encoding());
  }

  [[nodiscard]] std::optional<std::string> difference(const Source& other_source) const override {
    const auto& other = dynamic_cast<const ProgramFile&>(other_source);
    return work_difference({&program_, &safety_, name()}, {&other.program_, &other.safety_, other.name()});
  }

 private:
  struct Left {
    std::size_t first;
    std::size_t last;
    std::string_view reason;
  };

  [[nodiscard]] double in_job_unit(double value, const State& state) const {
    return convert(value, state.unit == Unit::none ? job().unit : state.unit, job().unit);
  }

  [[nodiscard]] std::optional<Point> place(const State& state) const {
    const Point at{in_job_unit(state.x.value, state), in_job_unit(state.y.value, state)};
    const bool usable = std::abs(at.x) <= limits::coordinate && std::abs(at.y) <= limits::coordinate;
    return usable ? std::optional(at) : std::nullopt;
  }

  /// Makes the moves before `end` the fixed stops of the route.
  void pass_until(std::size_t end) {
    for (; passed_ < end; ++passed_) {
      const Step& step = program_.step(passed_);
      if (step.action == Action::opaque && !is_empty(program_.block(passed_))) leave(passed_, passed_, step.hazard);
      const bool reframed = step.after.frame != program_.before(passed_).frame;
      if (reframed && (stops_.empty() || stops_.back().leave)) stops_.emplace_back();
      if (!step.lateral) continue;
      if (safety_.is_positioning(passed_)) {
        stops_.push_back({place(step.after), {}});
      } else if (stops_.empty()) {
        stops_.push_back({step.action == Action::feed ? place(program_.before(passed_)) : std::nullopt, {}});
      }
      stops_.back().leave = place(step.after);
    }
  }

  void leave(std::size_t first, std::size_t last, const char* reason) {
    if (reason == nullptr) return;
    if (!left_.empty() && left_.back().reason == reason && first <= left_.back().last + 3) {
      left_.back().last = last;
    } else {
      left_.push_back({first, last, reason});
    }
  }

  void add_run(const Run& run) {
    pass_until(run.approach);
    const State& first = program_.after(run.visits.front().head);
    if (first.frame != program_.before(run.approach).frame) stops_.emplace_back();
    passed_ = std::max(passed_, run.visits.back().body.end);
    leave(run.visits.front().head, run.visits.back().body.end - 1, run.left_because);

    Group group{.tool = first.tool == nullptr ? "" : fmt::format("T{}", first.tool->value),
                .keep_first = run.keep_first,
                .keep_last = run.keep_last,
                .keep_order = run.left_because != nullptr,
                .line = run.visits.front().head + 1};
    if (std::abs(run.height) <= limits::coordinate) group.travel_z = in_job_unit(run.height, first);
    if (run.left_because != nullptr) group.left_because = run.left_because;
    for (const Visit& visit : run.visits) {
      const State& there = program_.after(visit.head);
      if (std::isnan(there.x.value) || std::isnan(there.y.value)) continue;
      group.holes.push_back(
          add_hole("", {in_job_unit(there.x.value, there), in_job_unit(there.y.value, there)}, visit.head + 1));
    }
    if (!group.holes.empty()) {
      group.stops = std::exchange(stops_, {});
      draft().groups.push_back(std::move(group));
      run_of_group_.push_back(&run);
    }
    if (!place(program_.after(run.visits.back().head))) stops_.emplace_back();
  }

  void warn_of_left_work() {
    constexpr std::size_t most = 200;
    for (const auto& [first, last, reason] : std::span(left_).first(std::min(left_.size(), most))) {
      warn(first + 1,
           fmt::format("left as it is{}: {}", last > first ? fmt::format(", up to line {}", last + 1) : "", reason));
    }
    if (left_.size() > most)
      warn(left_[most].first + 1, fmt::format("{} more parts are left as they are, from here on", left_.size() - most));
  }

  Program program_;
  Safety safety_;
  std::vector<Run> runs_;
  std::vector<const Run*> run_of_group_;
  std::vector<Left> left_;
  std::vector<Stop> stops_;  ///< Since the last hole.
  std::size_t passed_ = 0;
};

}  // namespace
}  // namespace gcode

bool recognises_gcode(const Text& text, const ReadOptions& /*options*/) {
  const std::string_view head = std::string_view(text.content).substr(0, 100'000);
  std::size_t coded = 0;
  std::size_t readable = 0;
  std::size_t unreadable = 0;
  const gcode::Listing listing(head);
  for (const gcode::Block& block : listing.blocks()) {
    // "M3;10;20" is a row of a table.
    const bool cells = std::count(block.text.begin(), block.text.end(), ';') > 1 && block.words.size() == 1;
    if (is_empty(block)) continue;
    ++(block.kind == gcode::Kind::words && !cells ? readable : unreadable);
    if (block.kind == gcode::Kind::words && !cells && (find(block, 'G') != nullptr || find(block, 'M') != nullptr))
      ++coded;
  }
  return coded >= 3 || (coded > 0 && readable >= unreadable) ||
         (gcode::find_foreign_dialect(head) &&
          std::count(head.begin(), head.end(), ',') < std::ssize(listing.blocks()));
}

std::unique_ptr<Source> read_gcode(Text text, const ReadOptions& options) {
  if (const auto dialect = gcode::find_foreign_dialect(text.content)) {
    throw InputError(text.name, dialect->line,
                     fmt::format("this is a {} program, and drillpath reads only ISO G-code; post it for Fanuc or "
                                 "LinuxCNC, or export the holes as CSV",
                                 dialect->maker));
  }
  if (!std::isfinite(options.safe_z)) throw UsageError("--safe-z must be a number");
  return std::make_unique<gcode::ProgramFile>(std::move(text), options);
}

}  // namespace drillpath
