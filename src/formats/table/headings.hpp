#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "drillpath/job.hpp"

namespace drillpath {

enum class Role : std::uint8_t { none, x, y, id, tool, diameter, unit };

/// What a column's heading says of it.
struct Heading {
  Role role = Role::none;
  /// Among columns of one role, the lowest rank wins: "Mid X" before "Pad X", "id" before "name".
  int rank = 0;
  std::optional<Unit> unit{};
  bool foreign_unit = false;  ///< It names a unit that drillpath does not have, such as cm.
};

/// An id column of this rank may be a mere description, so repeats in it are no error.
inline constexpr int loose_id_rank = 2;

/// Reads a heading in English or Russian, in any case.
[[nodiscard]] Heading read_heading(std::string_view cell);

/// The unit that a title line states, as in "Units used: mm".
[[nodiscard]] std::optional<Unit> stated_unit(std::string_view line);

}  // namespace drillpath
