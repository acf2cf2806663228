#pragma once

#include "formats/source.hpp"

namespace drillpath {

/// True for Siemens and Heidenhain programs too, which read_gcode() then refuses by name.
[[nodiscard]] bool recognises_gcode(const Text& text, const ReadOptions& options);

[[nodiscard]] std::unique_ptr<Source> read_gcode(Text text, const ReadOptions& options);

}  // namespace drillpath
