#pragma once

#include "formats/source.hpp"

namespace drillpath {

/// A table of holes is what a file is when it is nothing else.
[[nodiscard]] inline bool recognises_table(const Text& /*text*/, const ReadOptions& /*options*/) { return true; }

[[nodiscard]] std::unique_ptr<Source> read_table(Text text, const ReadOptions& options);

}  // namespace drillpath
