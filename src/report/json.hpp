#pragma once

#include <nlohmann/json.hpp>
#include <optional>
#include <string>
#include <string_view>

namespace drillpath {

using Json = nlohmann::ordered_json;

/// One line of ASCII, whatever the strings hold: that keeps control characters off a terminal.
[[nodiscard]] inline std::string to_line(const Json& value) {
  return value.dump(-1, ' ', true, Json::error_handler_t::replace);
}

[[nodiscard]] inline Json or_null(const std::optional<double>& value) { return value ? Json(*value) : Json(); }
[[nodiscard]] inline Json or_null(std::string_view text) { return text.empty() ? Json() : Json(text); }

}  // namespace drillpath
