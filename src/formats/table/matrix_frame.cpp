#include "formats/table/matrix_frame.hpp"

#include <algorithm>

#include "formats/table/numbers.hpp"
#include "formats/text/strings.hpp"

namespace drillpath {
namespace {

bool is_mark(std::string_view field) {
  return is_one_of(lowered(cell(field)), {"", "-", "–", "—", "inf", "+inf", "infinity", "∞"});
}

bool numeric_at(const Record& record, std::size_t column) {
  return column < record.fields.size() && looks_numeric(cell(record.fields[column]));
}

/// In a symmetric matrix without labels, the first row equals the first column just as labels would. It is
/// that row if it begins as the diagonal goes on, unless an empty corner is followed by the numbers 1 to n.
bool is_first_row(const Record& leading, const Record& below) {
  const std::string_view corner = cell(leading.fields.front());
  if (!is_diagonal(corner) || below.fields.size() < 2 ||
      (is_mark(corner) ? corner != cell(below.fields[1]) : is_mark(below.fields[1])))
    return false;
  std::vector<double> numbers;
  for (std::size_t i = 1; i < filled_width(leading); ++i) {
    const auto number = parse_quantity(cell(leading.fields[i]), '.');
    if (!number) return false;
    numbers.push_back(number->value);
  }
  std::sort(numbers.begin(), numbers.end());
  double expected = numbers.front() == 0 ? 0 : 1;
  return !corner.empty() ||
         !std::all_of(numbers.begin(), numbers.end(), [&](double number) { return number == expected++; });
}

/// Tries one arrangement on the first rows, and gives points for the diagonal cells and the labels that fit.
std::ptrdiff_t try_frame(Frame& frame, const std::vector<Record>& records) {
  const std::size_t top = frame.first + (frame.header ? 1 : 0);
  const Record& leading = records[frame.first];
  const std::size_t skipped = frame.header ? frame.corner : frame.label_columns;
  if (top >= records.size() || filled_width(leading) <= skipped) return 0;
  frame.size = filled_width(leading) - skipped;
  const std::size_t rows = std::min(frame.size, records.size() - top);
  const bool has_both_labels = frame.header && frame.label_columns == 1;
  std::size_t diagonals = 0;
  std::size_t marks = 0;
  std::size_t labels = 0;
  for (std::size_t i = 0; i < rows; ++i) {
    const auto& fields = records[top + i].fields;
    const std::size_t at = frame.label_columns + i;
    if (at < fields.size() && is_diagonal(fields[at])) ++diagonals;
    if (at < fields.size() && is_mark(fields[at])) ++marks;
    if (has_both_labels && cell(fields.front()) == cell(leading.fields[frame.corner + i])) ++labels;
  }
  if (has_both_labels && frame.corner == 1 && is_first_row(leading, records[top])) return 0;
  // Two rows of two numbers are two holes, whatever their diagonal.
  frame.blank_diagonal = diagonals == rows && rows >= 2 && (marks == rows || frame.size >= 3);
  // With a number in the corner, the "header" may be the first of some numbered holes.
  frame.labels_agree = labels == rows && (numeric_at(leading, 0) ? frame.blank_diagonal : rows >= 2 || diagonals == 1);
  const bool square = records.size() - top == frame.size;
  const bool convincing = frame.blank_diagonal || frame.labels_agree;
  return static_cast<std::ptrdiff_t>(4 * (diagonals + labels) + (convincing ? 10'000 : 0) + (square ? 1 : 0)) -
         static_cast<std::ptrdiff_t>(2 * rows);
}

}  // namespace

bool is_diagonal(std::string_view field) {
  const auto number = parse_quantity(cell(field), '.');
  return number ? number->value == 0 : is_mark(field);
}

std::vector<Record> content_records(const Layout& layout) {
  std::vector<Record> records = layout.sample;
  std::erase_if(records, [](const Record& record) {
    return record.comment && ((cell(record.fields.front()) != "#" && !is_tagged(record)) || record.fields.size() < 3);
  });
  return records;
}

Frame find_frame(const std::vector<Record>& records) {
  Frame best{.size = records.empty() ? 0 : filled_width(records.front())};
  std::ptrdiff_t best_points = 0;
  for (std::size_t first = 0; first < records.size(); ++first) {
    for (Frame frame : {Frame{first, true, 1, 1}, Frame{first, true, 1, 0}, Frame{first, false, 0, 0},
                        Frame{first, true, 0, 0}, Frame{first, false, 1, 0}}) {
      if (const std::ptrdiff_t points = try_frame(frame, records); points > best_points) {
        best_points = points;
        best = frame;
      }
    }
    const bool title = !numeric_at(records[first], 0) && !numeric_at(records[first], 2) &&
                       (!numeric_at(records[first], 1) || filled_width(records[first]) == 2);
    if (!title) break;
  }
  return best;
}

}  // namespace drillpath
