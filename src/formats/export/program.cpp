#include "formats/export/program.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "drillpath/error.hpp"
#include "formats/export/posts.hpp"
#include "formats/gcode/clamps.hpp"
#include "formats/gcode/read/reader.hpp"
#include "model/measure.hpp"
#include "model/units.hpp"

namespace drillpath::exporting {
namespace {

/// Z is taken to be as fast as the slower of X and Y.
double cycle_time(const Listing& listing, const Drilling& drilling, Machine machine) {
  const auto slower = [](PerAxis axes) { return PerAxis{std::min(axes.x, axes.y), std::min(axes.x, axes.y)}; };
  machine.rapid = slower(machine.rapid);
  if (machine.accel) machine.accel = slower(*machine.accel);
  const Measure measure = Measure::time(machine, drilling.unit);
  const auto rapid = [&](double length) { return length > 0 ? measure.of_offset(length, 0) : 0; };
  const Heights& heights = drilling.heights;
  double seconds = listing.plan->travel.time;
  for (const Operation& operation : drilling.operations) {
    for (const Plunge& plunge : operation.plunges) {
      seconds += 2 * rapid(plunge.flight.value_or(heights.travel) - heights.travel);
      seconds += rapid(heights.travel - heights.retract) + drilling.dwell + rapid(heights.travel + plunge.cut.depth);
      double bottom = heights.retract;
      for (const double end : stroke_ends(drilling, plunge.cut)) {
        const double from = std::min(heights.retract, bottom + heights.peck_gap);
        seconds +=
            rapid(heights.retract - bottom) + rapid(heights.retract - from) + 60 * (from - end) / plunge.cut.feed;
        bottom = end;
      }
    }
  }
  return seconds;
}

/// Reads the program as a control would, and requires that all its travel is high enough and clear of the zones.
void require_safe_travel(const Listing& listing, const Drilling& drilling, const std::string& text, double step) {
  KeepOut zones = zones_of(listing);
  // A leg along an edge may be rounded into its zone, and the knee of a dogleg further than its ends.
  const double slack =
      2 * step * (zones.dogleg ? std::max(zones.dogleg->x / zones.dogleg->y, zones.dogleg->y / zones.dogleg->x) : 1);
  for (Zone& zone : zones.zones) {
    const Point low = placed(listing, zone.low, drilling.unit);
    const Point high = placed(listing, zone.high, drilling.unit);
    zone = {{low.x + slack, low.y + slack}, {high.x - slack, high.y - slack}, zone.top};
  }
  std::erase_if(zones.zones, [](const Zone& zone) { return zone.low.x >= zone.high.x || zone.low.y >= zone.high.y; });
  const Obstacles obstacles(zones);
  const gcode::Reading reading = gcode::read_program(text, {});
  const gcode::Trace& trace = reading.trace;
  for (std::size_t i = 0; i < trace.size(); ++i) {
    const gcode::Act& act = trace[i];
    const bool low = act.across && !(gcode::height_of_leg(trace, i).value_or(0) > drilling.heights.travel - step / 2);
    if (low || act.kind == gcode::Kind::opaque || gcode::zone_crossed(trace, i, obstacles))
      fail_check(listing, fmt::format("the move on line {} is not safe", act.line));
  }
}

/// A drill file does not show its unit at a glance, and tables of feeds often go by the revolution.
std::optional<std::string> doubt_about(const Listing& listing, const Drilling& drilling, std::size_t group) {
  constexpr double most_diameters_deep = 30;
  constexpr double least_feed_mm = 2;
  const Operation& operation = drilling.operations[group];
  const std::string_view unit = unit_name(drilling.unit);
  for (const Plunge& plunge : operation.plunges) {
    const Cut& cut = plunge.cut;
    if (operation.tool.diameter && cut.depth > most_diameters_deep * *operation.tool.diameter) {
      return fmt::format("{} drills {} {} deep, over 30 times its diameter; depths and feeds are taken in {}",
                         tool_words(listing, group), plain(cut.depth, 4), unit, unit);
    }
    if (convert(cut.feed, drilling.unit, Unit::mm) < least_feed_mm) {
      return fmt::format("{} feeds only {} {} a minute; is that meant for a revolution?", tool_words(listing, group),
                         plain(cut.feed, 4), unit);
    }
  }
  return std::nullopt;
}

std::vector<std::string> warnings_of(const Listing& listing, const Drilling& drilling) {
  std::vector<std::string> warnings;
  if (drilling.flights > 0) {
    warnings.push_back(fmt::format("the program lifts the tool over a keep-out zone {}",
                                   drilling.flights == 1 ? "once" : fmt::format("{} times", drilling.flights)));
  }
  std::map<const Tool*, std::size_t> users;
  for (std::size_t group = 0; group < drilling.operations.size(); ++group) {
    if (auto doubt = doubt_about(listing, drilling, group)) warnings.push_back(std::move(*doubt));
    if (listing.options->tools.empty()) continue;
    const Mounted& tool = drilling.operations[group].tool;
    const std::string name = tool_words(listing, group);
    const std::string first_user = tool_words(listing, users.try_emplace(tool.row, group).first->second);
    if (tool.row == nullptr) {
      warnings.push_back(fmt::format("--tools has no row for {}; the program calls it T{}", name, tool.number));
    } else if (first_user != name) {
      warnings.push_back(fmt::format("one row of --tools serves both {} and {}", first_user, name));
    }
  }
  const auto is_other = [&](const Operation& other) { return other.tool.number != drilling.operations[0].tool.number; };
  if (listing.options->post == Post::grbl &&
      std::any_of(drilling.operations.begin(), drilling.operations.end(), is_other)) {
    warnings.emplace_back(
        "grbl knows no tool lengths and takes no command while it pauses: set each drill to the same length, or let "
        "your sender touch off at each pause");
  }
  return warnings;
}

}  // namespace

void check_program(const Listing& listing) {
  const int number = listing.options->program_number;
  if (number < 1 || number > 7999) throw UsageError("the number of a program must be from 1 to 7999");
  static_cast<void>(plan_drilling(listing));
}

Export export_program(const Listing& listing) {
  const Drilling drilling = plan_drilling(listing);
  Export result{post_program(listing, drilling), warnings_of(listing, drilling)};
  const double step = std::pow(10.0, -drilling.decimals);
  require_places(listing, result.bytes, "gcode", planned_places(listing, drilling.unit), 0.51 * step, true);
  require_safe_travel(listing, drilling, result.bytes, step);
  if (listing.route->machine) result.cycle_time = cycle_time(listing, drilling, *listing.route->machine);
  result.heights.resize(listing.job->holes.size());
  for (const Operation& operation : drilling.operations) {
    for (std::size_t i = 1; i < operation.plunges.size(); ++i)
      result.heights[operation.plunges[i].hole] = operation.plunges[i].flight.value_or(drilling.heights.travel);
  }
  return result;
}

}  // namespace drillpath::exporting
