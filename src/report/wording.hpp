#pragma once

#include <fmt/core.h>

#include <string>
#include <string_view>

#include "drillpath/job.hpp"
#include "model/units.hpp"

namespace drillpath {

/// A length with as many decimals as its unit deserves.
[[nodiscard]] inline std::string length_text(double length, const Job& job) {
  const bool whole = job.unit == Unit::none && length == static_cast<double>(static_cast<long long>(length));
  return fmt::format("{:.{}f}", length, whole ? 0 : (job.unit == Unit::inch ? 3 : 2));
}

/// The same, followed by the unit if there is one.
[[nodiscard]] inline std::string length_with_unit(double length, const Job& job) {
  return fmt::format("{}{}{}", length_text(length, job), job.unit == Unit::none ? "" : " ", unit_name(job.unit));
}

[[nodiscard]] inline std::string seconds_text(double seconds) { return fmt::format("{:.3f}", seconds); }

/// "1 hole", "2 holes".
[[nodiscard]] inline std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

/// What `after` saves of `before`, in percent.
[[nodiscard]] inline double saving_percent(double before, double after) {
  return before > 0 ? 100 * (before - after) / before : 0;
}

}  // namespace drillpath
