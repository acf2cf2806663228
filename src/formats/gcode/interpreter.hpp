#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "formats/gcode/state.hpp"

namespace drillpath::gcode {

/// A program and what each of its blocks does, as Fanuc, Haas, LinuxCNC, Mach and grbl agree on it. Where they
/// differ, or a block cannot be understood, the state becomes unknown until the program sets it again.
class Program {
 public:
  explicit Program(std::string_view text);

  [[nodiscard]] std::size_t size() const { return steps_.size(); }
  [[nodiscard]] const Block& block(std::size_t index) const { return listing_.blocks()[index]; }
  [[nodiscard]] const Step& step(std::size_t index) const { return steps_[index]; }
  [[nodiscard]] const State& after(std::size_t index) const { return steps_[index].after; }
  [[nodiscard]] const State& before(std::size_t index) const {
    if (steps_[index].jumped_to) return unknown_;
    return index == 0 ? initial_ : steps_[index - 1].after;
  }

  /// Whether the program has no cycles and does not travel at rapid, so that its G1 moves in the air are its travel.
  [[nodiscard]] bool travels_at_feed() const { return travels_at_feed_; }

 private:
  Listing listing_;
  std::vector<Step> steps_;
  State initial_;
  State unknown_;
  bool travels_at_feed_ = true;
};

}  // namespace drillpath::gcode
