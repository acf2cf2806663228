#pragma once

#include <ostream>
#include <string>
#include <vector>

#include "planner/comparison.hpp"

namespace drillpath {

/// Why a solver was skipped or stopped, or that it has a proof; else empty.
[[nodiscard]] std::string remark_on(const Contender& contender);
/// What the gaps are measured against.
[[nodiscard]] const char* reference_of(const Comparison& comparison);

void write_comparison_text(std::ostream& out, const Job& job, const Comparison& comparison);
void write_standings_text(std::ostream& out, const std::vector<Standing>& standings, std::size_t inputs);

/// One line. `summary` is added unless it is empty.
void write_comparison_json(std::ostream& out, const std::string& input, Unit unit, const Comparison& comparison,
                           const std::vector<Standing>& summary);

void write_comparison_csv(std::ostream& out, const Job& job, const Comparison& comparison, bool with_header);

}  // namespace drillpath
