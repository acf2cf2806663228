#include "formats/table/layout.hpp"

#include <algorithm>
#include <span>
#include <tuple>
#include <utility>

#include "formats/table/headings.hpp"
#include "formats/table/numbers.hpp"
#include "formats/text/lines.hpp"
#include "formats/text/strings.hpp"

namespace drillpath {
namespace {

constexpr std::size_t sample_size = 200;

std::size_t count_numbers(const Record& record) {
  return static_cast<std::size_t>(std::count_if(record.fields.begin(), record.fields.end(),
                                                [](std::string_view field) { return looks_numeric(cell(field)); }));
}

/// A second header row such as "-, mm, [mm]".
bool is_units_row(const Record& record) {
  return std::all_of(record.fields.begin(), record.fields.end(), [](std::string_view field) {
    const Heading heading = read_heading(cell(field));
    return is_one_of(cell(field), {"", "-", "[-]"}) ||
           (heading.unit && heading.role == Role::none && cell(field).size() <= 12 && !looks_numeric(cell(field)));
  });
}

/// Takes the comment mark off a header. A lone # stays where the rows show it to be a column's heading.
Record uncommented(Record header, const Record* row) {
  if (!header.comment) return header;
  std::string_view& first = header.fields.front();
  if (cell(first) == "#" && (row == nullptr || filled_width(*row) >= filled_width(header))) return header;
  first.remove_prefix(std::min(first.size(), first.find_first_not_of("#/; \t")));
  if (first.empty()) header.fields.erase(header.fields.begin());
  return header;
}

std::optional<std::size_t> axis_column(const Record& record, Role axis, const std::string& option) {
  if (const auto named = column_headed(record, option)) return named;
  for (std::size_t column = 0; column < record.fields.size(); ++column) {
    if (read_heading(cell(record.fields[column])).role == axis) return column;
  }
  return std::nullopt;
}

/// How a record does as a header that names both axes.
struct HeaderFit {
  bool borne_out = false;  ///< The row below has numbers there.
  int rank = 0;            ///< Of its two headings together; the lower the better.
  Record header;
};

std::optional<HeaderFit> fit_header(std::span<const Record> from_here, const ReadOptions& options) {
  if (from_here.front().fields.size() > 1000) return std::nullopt;
  const auto found = std::find_if(from_here.begin() + 1, from_here.end(), [](const Record& row) {
    return (!row.comment || is_tagged(row)) && !is_units_row(row);
  });
  const Record* below = found == from_here.end() ? nullptr : &*found;
  const Record header = uncommented(from_here.front(), below);
  const auto x = axis_column(header, Role::x, options.x_column);
  const auto y = axis_column(header, Role::y, options.y_column);
  if (!x || !y) return std::nullopt;
  // "X1 Y1" is a header above plain numbers, and a hole above "X2 Y5".
  const bool plain_below =
      below != nullptr && *x < below->fields.size() && !uppered(cell(below->fields[*x])).starts_with('X');
  if (looks_numeric(cell(header.fields[*x])) && !plain_below) return std::nullopt;
  const bool borne_out = below != nullptr && below->fields.size() >= std::max({filled_width(header), *x + 1, *y + 1}) &&
                         looks_numeric(cell(below->fields[*x])) && looks_numeric(cell(below->fields[*y]));
  return HeaderFit{borne_out, read_heading(cell(header.fields[*x])).rank + read_heading(cell(header.fields[*y])).rank,
                   header};
}

/// Looks for a header that names both axes. Says 2 if the row below bears it out, 1 if not, and 0 if none is there.
int find_axes_header(Layout& layout, const ReadOptions& options) {
  const std::span<const Record> sample = layout.sample;
  std::optional<HeaderFit> best;
  std::size_t rows_since = 0;
  for (std::size_t i = 0; i < sample.size() && !(best && best->borne_out && rows_since > 2); ++i) {
    std::optional<HeaderFit> fit = fit_header(sample.subspan(i), options);
    if (!fit || (sample[i].comment && !fit->borne_out)) {
      rows_since += sample[i].comment ? 0U : 1U;
      continue;
    }
    // A later one may be the real one: below "# x and y are in mm", or below a title block with "Origin X".
    const bool better = !best || (fit->borne_out && (!best->borne_out || rows_since == 0 || fit->rank < best->rank));
    if (!better || (best && best->borne_out && sample[i].comment && !best->header.comment)) continue;
    best = std::move(fit);
    rows_since = 0;
    layout.header = best->header;
    layout.names_axes = true;
    layout.units = i + 1 < sample.size() && is_units_row(sample[i + 1]) ? std::optional(sample[i + 1]) : std::nullopt;
    layout.data_line = (layout.units ? layout.units->line : best->header.line) + 1;
  }
  return best ? (best->borne_out ? 2 : 1) : 0;
}

/// How well a delimiter splits a text without a known header: many rows of numbers, and little else in them.
std::pair<std::size_t, std::ptrdiff_t> fitness(const std::vector<Record>& sample) {
  std::size_t rows = 0;
  std::size_t other_cells = 0;
  for (const Record& record : sample) {
    const std::size_t numbers = count_numbers(record);
    if ((record.comment && !is_tagged(record)) || numbers == 0 || record.fields.size() < 2) continue;
    rows += std::min<std::size_t>(numbers, 2);
    other_cells +=
        static_cast<std::size_t>(std::count_if(record.fields.begin(), record.fields.end(),
                                               [](std::string_view field) { return !cell(field).empty(); })) -
        numbers;
  }
  return {rows * 1000 / std::max<std::size_t>(sample.size(), 1), -static_cast<std::ptrdiff_t>(other_cells)};
}

/// Of the rows with two numbers, the one of median shape: the same whatever their order. Null if there is none.
const Record* typical_row(const std::vector<Record>& sample) {
  std::vector<const Record*> rows;
  for (const Record& record : sample) {
    if (!record.comment && count_numbers(record) >= 2) rows.push_back(&record);
  }
  const auto shape = [](const Record* row) { return std::tuple(filled_width(*row), row->fields.size(), row->text); };
  std::sort(rows.begin(), rows.end(), [&](const Record* a, const Record* b) { return shape(a) < shape(b); });
  return rows.empty() ? nullptr : rows[(rows.size() - 1) / 2];
}

/// The data begins at the first row that has numbers and is no title. A row of words right above is a header.
void find_plain_start(Layout& layout) {
  const std::vector<Record>& sample = layout.sample;
  const Record* full = typical_row(sample);
  const std::size_t width = full == nullptr ? 0 : filled_width(*full);
  const Record* above = nullptr;
  for (const Record& record : sample) {
    if (record.comment) continue;
    const std::size_t numbers = count_numbers(record);
    // Split at blanks, "Plate 12" has the shape of a row; only the rows' own first cells show that it is none.
    const bool unlike_rows =
        layout.delimiter == any_blanks
            ? width != 0 && (filled_width(record) != width || looks_numeric(cell(full->fields.front())))
            : width != 0 && numbers < 2 && record.fields.size() != full->fields.size();
    const bool title = numbers == 0 || (!looks_numeric(cell(record.fields.front())) && unlike_rows);
    if (!title) {
      if (above != nullptr && count_numbers(*above) == 0 && filled_width(*above) + 1 >= std::max<std::size_t>(width, 3))
        layout.header = *above;
      layout.data_line = record.line;
      return;
    }
    above = &record;
    layout.data_line = record.line + 1;
  }
}

std::vector<char> candidate_delimiters(std::string_view text, const ReadOptions& options) {
  if (options.delimiter == any_blanks) return {any_blanks, wide_blanks};
  if (options.delimiter) return {*options.delimiter};
  const std::string first = lowered(cell(line_at(text, 0, 1).text.substr(0, 16)));
  if (first.starts_with("sep=") && first.size() > 4) return {first[4]};
  return {'\t', ';', '|', ',', any_blanks, wide_blanks};
}

}  // namespace

Layout find_layout(std::string_view text, const ReadOptions& options) {
  std::vector<Layout> layouts;
  for (const char delimiter : candidate_delimiters(text, options)) {
    layouts.push_back({.delimiter = delimiter, .sample = first_records(text, delimiter, sample_size)});
  }
  const Layout* doubtful = nullptr;
  for (Layout& layout : layouts) {
    const int confidence = find_axes_header(layout, options);
    if (confidence == 2) return layout;
    if (confidence == 1 && doubtful == nullptr) doubtful = &layout;
  }
  Layout& best = *std::max_element(layouts.begin(), layouts.end(), [](const Layout& a, const Layout& b) {
    return fitness(a.sample) < fitness(b.sample);
  });
  // Split at blanks, a title such as "X and Y of the holes" passes for a header of a table that has none.
  const bool prose = doubtful != nullptr && doubtful->delimiter == any_blanks && best.delimiter != any_blanks &&
                     fitness(best.sample).first > 0;
  if (best.names_axes) return best;
  if (doubtful != nullptr && !prose) return *doubtful;
  find_plain_start(best);
  return best;
}

std::vector<Record> sample_rows(const Layout& layout) {
  std::vector<Record> rows = layout.sample;
  std::erase_if(rows, [&](const Record& record) { return record.comment || record.line < layout.data_line; });
  return rows;
}

std::optional<std::size_t> column_headed(const Record& header, std::string_view heading) {
  if (heading.empty() || parse_number(heading)) return std::nullopt;
  for (std::size_t column = 0; column < header.fields.size(); ++column) {
    if (lowered(cell_text(header.fields[column])) == lowered(trim(heading))) return column;
  }
  return std::nullopt;
}

}  // namespace drillpath
