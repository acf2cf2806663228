#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "formats/gcode/interpreter.hpp"

namespace drillpath::gcode {

/// What later blocks take over from the state, as bits.
inline constexpr unsigned on_x = 1;
inline constexpr unsigned on_y = 2;
inline constexpr unsigned on_position = on_x | on_y;
inline constexpr unsigned on_feed = 4;
inline constexpr unsigned on_motion = 8;
inline constexpr unsigned on_cycle_words = 16;
inline constexpr unsigned on_everything = 31;

/// Which moves are harmless travel, and what the rest of the program relies on at each line.
class Safety {
 public:
  Safety(const Program& program, double safe_z);

  [[nodiscard]] double safe_z() const { return safe_z_; }

  /// Whether the tool is known to be above the part.
  [[nodiscard]] bool is_clear(const State& state) const { return state.raised || state.z.value > safe_z_; }

  /// Whether the block moves sideways without being meant to cut, at whatever height.
  [[nodiscard]] bool is_positioning(std::size_t block) const;

  /// Whether it also stays clear and has no hazard, so that it could as well join two other places.
  [[nodiscard]] bool is_free_travel(std::size_t block) const;

  /// Whether the blocks from `block` on use these parts of the state before they set them.
  [[nodiscard]] bool relies(std::size_t block, unsigned parts) const { return (reliance_[block] & parts) != 0; }

  /// The lowest Z that the tool takes, from `block` on, until it has left its present X and Y.
  [[nodiscard]] double lowest_until_gone(std::size_t block) const { return lowest_[block]; }

 private:
  [[nodiscard]] unsigned position_reliance(std::size_t block, unsigned later) const;
  [[nodiscard]] unsigned modal_reliance(std::size_t block, unsigned later) const;

  const Program* program_;
  double safe_z_;
  std::vector<std::uint8_t> reliance_;
  std::vector<double> lowest_;
};

}  // namespace drillpath::gcode
