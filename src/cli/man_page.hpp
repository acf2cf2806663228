#pragma once

#include <CLI/CLI.hpp>
#include <span>
#include <string>
#include <string_view>

namespace drillpath::cli {

/// A man page in roff, made from the commands' own definitions. The first command is the default.
[[nodiscard]] std::string man_page(std::span<const CLI::App* const> commands, std::string_view examples);

}  // namespace drillpath::cli
