#pragma once

#include <cstddef>
#include <ostream>
#include <string>
#include <string_view>
#include <vector>

namespace drillpath {

using Cells = std::vector<std::string>;

/// Aligns rows of text. Rows are shown to it once for their widths and again to be printed, so a table of a
/// million rows need not be kept.
class TextTable {
 public:
  /// `sides` has an 'l' or an 'r' for each column.
  explicit TextTable(std::string_view sides) : sides_(sides), widths_(sides.size()) {}

  void fit(const Cells& row);
  void print(std::ostream& out, const Cells& row) const;

 private:
  std::string sides_;
  std::vector<std::size_t> widths_;
};

void print_table(std::ostream& out, std::string_view sides, const std::vector<Cells>& rows);

}  // namespace drillpath
