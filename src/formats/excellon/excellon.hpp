#pragma once

#include "formats/source.hpp"

namespace drillpath {

[[nodiscard]] bool recognises_excellon(const Text& text, const ReadOptions& options);

[[nodiscard]] std::unique_ptr<Source> read_excellon(Text text, const ReadOptions& options);

}  // namespace drillpath
