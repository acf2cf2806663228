#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

namespace drillpath::gcode {

struct ForeignDialect {
  std::string_view maker;
  std::size_t line;  ///< Where it shows.
};

/// Finds the marks of a language that only looks like ISO G-code.
[[nodiscard]] std::optional<ForeignDialect> find_foreign_dialect(std::string_view text);

}  // namespace drillpath::gcode
