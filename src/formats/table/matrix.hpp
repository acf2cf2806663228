#pragma once

#include "formats/source.hpp"

namespace drillpath {

/// Whether a table is a distance matrix, square or not: its labels repeat, or its diagonal is blank.
[[nodiscard]] bool recognises_matrix(const Text& text, const ReadOptions& options);

[[nodiscard]] std::unique_ptr<Source> read_matrix(Text text, const ReadOptions& options);

}  // namespace drillpath
