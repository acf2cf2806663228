#pragma once

#include <cstdint>
#include <limits>

#include "drillpath/job.hpp"
#include "formats/gcode/block.hpp"

namespace drillpath::gcode {

inline constexpr double not_known = std::numeric_limits<double>::quiet_NaN();

struct Axis {
  double value = not_known;
  const Word* word = nullptr;  ///< The absolute word that gave the value.
  bool known = false;          ///< False with a value: it was there, before a tool or an offset changed.
};

enum class Distance : std::uint8_t { absolute, incremental, unknown };
/// G98 and G99. Controls differ in which they start with.
enum class Retract : std::uint8_t { initial_level, r_plane, unknown };

/// Modes in which a coordinate is not simply a place. Each is a bit.
enum Warp : std::uint8_t {
  polar = 1,
  rotated = 2,
  scaled = 4,
  mirrored = 8,
  compensated = 16,
  other_plane = 32,
  modal_macro = 64,
  inverse_time = 128
};

/// The modal state of the control. Null words are unknown, or not set.
struct State {
  Axis x;
  Axis y;
  Axis z;
  double initial_level = not_known;
  const Word* motion = nullptr;  ///< G0 to G3, which a cycle overrides while it lasts.
  const Word* cycle = nullptr;
  const Word* feed = nullptr;
  const Word* depth = nullptr;  ///< The cycle's Z.
  const Word* r_plane = nullptr;
  const Word* peck = nullptr;   ///< Q
  const Word* dwell = nullptr;  ///< P
  const Word* tool = nullptr;
  std::uint32_t frame = 0;  ///< Counts the changes of what coordinates are measured from.
  Unit unit = Unit::none;
  Distance distance = Distance::absolute;
  Retract retract = Retract::unknown;
  std::uint8_t warps = 0;
  bool raised = true;         ///< Z has no value because the tool is at home, as at the start and after a tool change.
  bool cycle_raised = false;  ///< It was so when the cycle began.
};

enum class Action : std::uint8_t {
  none,  ///< No motion.
  rapid,
  feed,  ///< A line or an arc.
  dwell,
  cycle,   ///< A hole of a canned cycle.
  home,    ///< G28, G30 or G53.
  opaque,  ///< Anything may have happened.
};

/// What one block does.
struct Step {
  State after;
  const char* hazard = nullptr;  ///< Why work on this line must stay as it is.
  Action action = Action::none;
  bool lateral = false;   ///< X or Y changes, or may.
  bool setup = false;     ///< It changes more than motion, feed and the cycle's words.
  bool halts = false;     ///< It stops the spindle or the program, or changes the tool.
  bool anchored = false;  ///< It means something else at another X and Y, whatever its words are.
  bool ends = false;
  bool jumped_to = false;  ///< The state before it is unknown.
};

[[nodiscard]] inline bool is_motion(const State& state, double code) {
  return state.motion != nullptr && state.motion->value == code;
}

}  // namespace drillpath::gcode
