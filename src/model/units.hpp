#pragma once

#include <string_view>

#include "drillpath/job.hpp"

namespace drillpath {

[[nodiscard]] constexpr double millimetres_per(Unit unit) {
  if (unit == Unit::inch) return 25.4;
  return unit == Unit::mil ? 0.0254 : 1.0;
}

[[nodiscard]] constexpr double convert(double value, Unit from, Unit to) {
  return from == to ? value : value * millimetres_per(from) / millimetres_per(to);
}

/// "mm", "in", "mil", or nothing.
[[nodiscard]] constexpr std::string_view unit_name(Unit unit) {
  if (unit == Unit::none) return "";
  if (unit == Unit::inch) return "in";
  return unit == Unit::mil ? "mil" : "mm";
}

}  // namespace drillpath
