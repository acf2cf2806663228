#pragma once

#include "formats/source.hpp"

namespace drillpath {

[[nodiscard]] bool recognises_tsplib(const Text& text, const ReadOptions& options);

/// Reads a TSP or ATSP instance. Rewriting it gives a .tour file, since an instance has no order of its own.
[[nodiscard]] std::unique_ptr<Source> read_tsplib(Text text, const ReadOptions& options);

}  // namespace drillpath
