#include "report/text_table.hpp"

#include <algorithm>

namespace drillpath {
namespace {

std::size_t characters(std::string_view text) {
  return static_cast<std::size_t>(
      std::count_if(text.begin(), text.end(), [](char c) { return (static_cast<unsigned char>(c) & 0xC0U) != 0x80; }));
}

}  // namespace

void TextTable::fit(const Cells& row) {
  for (std::size_t i = 0; i < row.size(); ++i) widths_[i] = std::max(widths_[i], characters(row[i]));
}

void TextTable::print(std::ostream& out, const Cells& row) const {
  std::string line;
  for (std::size_t i = 0; i < row.size(); ++i) {
    if (widths_[i] == 0) continue;
    const std::size_t padding = widths_[i] - characters(row[i]);
    line.append(sides_[i] == 'r' ? padding : 0, ' ').append(row[i]).append(sides_[i] == 'r' ? 2 : padding + 2, ' ');
  }
  line.erase(line.find_last_not_of(' ') + 1);
  out << line << '\n';
}

void print_table(std::ostream& out, std::string_view sides, const std::vector<Cells>& rows) {
  TextTable table(sides);
  for (const Cells& row : rows) table.fit(row);
  for (const Cells& row : rows) table.print(out, row);
}

}  // namespace drillpath
