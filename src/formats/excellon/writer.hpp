#pragma once

#include <string>
#include <string_view>

#include "formats/excellon/program.hpp"

namespace drillpath::excellon {

/// `text` with the holes of `program` in `order`, which has a list of hit indices for each stretch with holes.
[[nodiscard]] std::string write_program(std::string_view text, const Program& program, const Style& style,
                                        const Order& order);

}  // namespace drillpath::excellon
