// Which sheet holds the holes. One that is meant as holes is taken even if it has a fault, which is then an error:
// to go on to the next sheet would drill another part. Numbers under other headings than X and Y may as well be
// tools or prices, so such a sheet is taken only if there is no better one.

#include "formats/xlsx/xlsx.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>
#include <utility>

#include "drillpath/error.hpp"
#include "formats/archive/kinds.hpp"
#include "formats/text/strings.hpp"
#include "formats/unmatched.hpp"
#include "formats/xlsx/sheet.hpp"
#include "model/units.hpp"

namespace drillpath {
namespace {

using xlsx::Sheet;
using xlsx::SheetJob;
using xlsx::Tab;
using xlsx::Workbook;

constexpr std::size_t listed_sheets = 20;

std::string list_of_sheets(const Workbook& book) {
  std::string list;
  for (std::size_t i = 0; i < std::min(book.tabs().size(), listed_sheets); ++i) {
    const Tab& tab = book.tabs()[i];
    list += fmt::format("{}{} {}{}{}", i == 0 ? "" : ", ", i + 1, in_quotes(tab.name), tab.hidden ? " (hidden)" : "",
                        tab.member ? "" : " (no cells)");
  }
  return book.tabs().size() > listed_sheets ? list + " and more" : list;
}

SheetJob read_named_sheet(Workbook& book, const ReadOptions& options) {
  const std::vector<Tab>& tabs = book.tabs();
  auto tab = std::find_if(tabs.begin(), tabs.end(),
                          [&](const Tab& any) { return lowered(trim(any.name)) == lowered(trim(options.sheet)); });
  for (std::size_t i = 0; tab == tabs.end() && i < tabs.size(); ++i) {
    if (std::to_string(i + 1) == options.sheet) tab = tabs.begin() + static_cast<std::ptrdiff_t>(i);
  }
  if (tab == tabs.end() || !tab->member) {
    throw InputError(book.name(), 0,
                     fmt::format("--sheet {}: {}; the sheets are {}", in_quotes(options.sheet),
                                 tab == tabs.end() ? "there is no such sheet" : "this is a chart or has no cells",
                                 list_of_sheets(book)));
  }
  SheetJob read = Sheet(book, *tab, options).read_holes();
  if (tab->hidden && lowered(tab->name) != lowered(options.sheet))
    read.warnings.push_back({1, fmt::format("sheet {} is the hidden sheet {}", options.sheet, in_quotes(tab->name))});
  return read;
}

/// Goes through the visible sheets, and keeps the best so far.
class SheetSearch {
 public:
  SheetSearch(Workbook& book, const ReadOptions& options) : book_(&book), options_(&options) {}

  SheetJob run() && {
    for (const Tab& tab : book_->tabs()) {
      if (tab.hidden || !tab.member) continue;
      if (sure_) {
        note_later(tab);
      } else {
        consider(tab);
      }
    }
    const bool hides_some =
        std::any_of(book_->tabs().begin(), book_->tabs().end(), [](const Tab& tab) { return tab.hidden; });
    const bool error_is_telling = failed_with_axes_ ? !sure_ && !named_axes_ : !best_ && filled_ == 1 && !hides_some;
    if (error_ && error_is_telling) throw InputError(*error_);
    if (!best_) {
      throw InputError(
          book_->name(), 0,
          fmt::format("there are no holes on any visible sheet; expected columns headed X and Y. The sheets "
                      "are {}; name one with --sheet to see what is wrong with it",
                      list_of_sheets(*book_)));
    }
    if (filled_ > 1 || hides_some || chosen_ != &book_->tabs().front()) {
      best_->warnings.insert(
          best_->warnings.begin(),
          {1, fmt::format("the holes are read from sheet {}{}; --sheet chooses another", in_quotes(chosen_->name),
                          others_.empty() ? "" : ", and not those on " + others_)});
    }
    return std::move(*best_);
  }

 private:
  void consider(const Tab& tab) {
    const Sheet sheet(*book_, tab, *options_);
    if (sheet.empty()) return;
    ++filled_;
    try {
      SheetJob read = sheet.read_holes();
      sure_ = sheet.is_meant_as_holes() || (!sheet.has_header() && read.warnings.empty());
      const bool better = !best_ || (sheet.names_axes() && !named_axes_);
      if (!sure_ && (!better || (sheet.is_meant_as_tools() && options_->x_column.empty()))) return;
      best_ = std::move(read);
      chosen_ = &tab;
      named_axes_ = sheet.names_axes();
    } catch (const InputError& error) {
      if (sheet.is_meant_as_holes() || sheet.is_bare_numbers()) throw;
      if (!error_ || sheet.names_axes()) error_ = error;
      failed_with_axes_ = failed_with_axes_ || sheet.names_axes();
    }
  }

  void note_later(const Tab& tab) {
    try {
      const Sheet sheet(*book_, tab, *options_);
      if (!sheet.empty()) ++filled_;
      if ((sheet.is_meant_as_holes() || sheet.is_bare_numbers()) && others_.size() < 500)
        others_ += (others_.empty() ? "" : ", ") + in_quotes(tab.name);
    } catch (const InputError&) {
      ++filled_;  // A fault in a sheet that is not used does no harm.
    }
  }

  Workbook* book_;
  const ReadOptions* options_;
  std::optional<SheetJob> best_;
  const Tab* chosen_ = nullptr;
  bool named_axes_ = false;  ///< Whether the chosen one does.
  bool sure_ = false;
  std::size_t filled_ = 0;
  std::string others_;
  std::optional<InputError> error_;
  bool failed_with_axes_ = false;
};

class WorkbookSource final : public Source {
 public:
  WorkbookSource(std::string bytes, const std::string& name, const ReadOptions& options)
      : Source(name, std::move(bytes)) {
    Workbook book(content(), name);
    SheetJob read = options.sheet.empty() ? SheetSearch(book, options).run() : read_named_sheet(book, options);
    draft() = std::move(read.job);
    set_hole_lines(std::move(read.rows));
    matrix_ = std::move(read.matrix);
    for (const Flaw& warning : read.warnings) warn(warning.line, warning.cause);
    group_of_.resize(job().holes.size());
    for (std::size_t group = 0; group < job().groups.size(); ++group) {
      for (const std::size_t hole : job().groups[group].holes) group_of_[hole] = group;
    }
  }

  [[nodiscard]] std::optional<std::string> difference(const Source& other_source) const override {
    const auto& other = dynamic_cast<const WorkbookSource&>(other_source);
    if (matrix_ && other.matrix_) return matrix_->difference(*other.matrix_);
    if (matrix_ || other.matrix_)
      return fmt::format("of {} and {}, one is a matrix and one a list of holes", name(), other.name());
    if (job().unit != other.job().unit) {
      return fmt::format("{} is in {}, {} in {}", name(), unit_name(job().unit), other.name(),
                         unit_name(other.job().unit));
    }
    const auto odd = find_unmatched(
        job().holes.size(), [&](std::size_t hole) { return key(hole); }, other.job().holes.size(),
        [&](std::size_t hole) { return other.key(hole); });
    if (odd) {
      const Source& has = odd->in_first ? *this : other;
      const Hole& hole = has.job().holes[odd->index];
      return fmt::format("{}: hole {} at X{} Y{} is missing from {}, or is drilled otherwise there", has.name(),
                         hole.id, hole.at.x, hole.at.y, (odd->in_first ? other : *this).name());
    }
    for (std::size_t group = 0; group < job().groups.size(); ++group) {
      const std::string& theirs = other.job().groups[group].tool;
      if (job().groups[group].tool == theirs) continue;
      return fmt::format("{}: tool {} comes where {} has tool {}", other.name(), theirs, name(),
                         job().groups[group].tool);
    }
    return std::nullopt;
  }

 private:
  using Value = std::optional<double>;

  [[nodiscard]] std::tuple<double, double, std::string_view, Value, Value, Value, Value, Value> key(
      std::size_t hole) const {
    const Point at = job().holes[hole].at;
    const Group& group = job().groups[group_of_[hole]];
    const Cutting cutting = job().cutting.empty() ? Cutting{} : job().cutting[hole];
    return {at.x, at.y, group.tool, group.diameter, cutting.depth, cutting.feed, cutting.spindle, cutting.peck};
  }

  std::shared_ptr<const Source> matrix_;
  std::vector<std::size_t> group_of_;
};

}  // namespace

bool recognises_xlsx(std::string_view bytes) {
  if (!archive::has_zip_signature(bytes)) return xlsx::is_compound_file(bytes);
  try {
    return archive::is_workbook(archive::Zip(bytes, ""));
  } catch (const InputError&) {
    return false;
  }
}

std::unique_ptr<Source> read_xlsx(std::string bytes, const std::string& name, const ReadOptions& options) {
  return std::make_unique<WorkbookSource>(std::move(bytes), name, options);
}

std::vector<Tool> read_xlsx_tools(std::string_view bytes, const std::string& name, Unit unit) {
  Workbook book(bytes, name);
  const Tab* first = nullptr;
  for (const Tab& tab : book.tabs()) {
    if (tab.hidden) continue;
    const Sheet sheet(book, tab, {});
    if (sheet.is_meant_as_tools()) return sheet.read_tools(unit);
    if (first == nullptr && !sheet.empty()) first = &tab;
  }
  if (first == nullptr) throw InputError(name, 0, "there are no tools on any visible sheet");
  return Sheet(book, *first, {}).read_tools(unit);
}

}  // namespace drillpath
