#pragma once

// What the G codes mean for reordering.

#include <algorithm>
#include <cmath>
#include <utility>

#include "formats/gcode/state.hpp"

namespace drillpath::gcode {

/// A code times ten, so that G59.1 is whole; -1 for an expression.
[[nodiscard]] inline int code_of(const Word& word) {
  return std::abs(word.value) < 1e6 ? static_cast<int>(std::lround(word.value * 10)) : -1;
}

[[nodiscard]] inline bool among(int code, std::initializer_list<int> codes) {
  return std::find(codes.begin(), codes.end(), code) != codes.end();
}

[[nodiscard]] inline bool is_cycle(int code) {
  return among(code, {730, 740, 760}) || (code >= 810 && code <= 890 && code % 10 == 0);
}

/// The warp that a G code turns on (true) or off.
[[nodiscard]] inline std::pair<std::uint8_t, bool> warp_of(int code) {
  if (among(code, {150, 160})) return {polar, code == 160};
  if (among(code, {680, 681, 682, 690})) return {rotated, code != 690};
  if (among(code, {500, 510})) return {scaled, code == 510};
  if (among(code, {501, 511, 1000, 1010})) return {mirrored, code == 511 || code == 1010};
  if (among(code, {400, 410, 411, 420, 421})) return {compensated, code != 400};
  if (among(code, {170, 180, 190})) return {other_plane, code != 170};
  if (among(code, {660, 661, 670})) return {modal_macro, code != 670};
  if (among(code, {930, 940, 950})) return {inverse_time, code == 930};
  return {0, false};
}

/// Why no hole may move in this state; null if one may.
[[nodiscard]] inline const char* hazard_of(const State& state) {
  if (state.distance == Distance::incremental) return "incremental coordinates (G91)";
  if (state.distance == Distance::unknown) return "the state is unknown after a call, a jump or an unknown code";
  if ((state.warps & polar) != 0) return "polar coordinates (G16)";
  if ((state.warps & rotated) != 0) return "rotated coordinates (G68)";
  if ((state.warps & (scaled | mirrored)) != 0) return "scaled or mirrored coordinates (G51)";
  if ((state.warps & compensated) != 0) return "cutter compensation (G41, G42)";
  if ((state.warps & other_plane) != 0) return "a plane other than XY (G18, G19)";
  if ((state.warps & modal_macro) != 0) return "a modal macro call (G66)";
  return (state.warps & inverse_time) != 0 ? "inverse-time feed (G93)" : nullptr;
}

}  // namespace drillpath::gcode
