#include "formats/excellon/program.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <span>
#include <utility>

#include "formats/excellon/statement.hpp"
#include "formats/text/strings.hpp"
#include "model/limits.hpp"
#include "model/units.hpp"

namespace drillpath::excellon {
namespace {

constexpr Fixed farthest = 2'540'000'000'000'000'000;  // 1e9 inches.

using Words = std::span<const Word>;

/// Header commands that some programs also put in the body. None moves a hole.
bool is_setting(std::string_view code) {
  return is_one_of(code.substr(0, code.find_first_of(", ")), {"%", "FMAT", "VER", "ATC", "DETECT", "BLKD", "SBK", "SG",
                                                              "TCST", "OSTOP", "RSB", "AFS", "CCW", "CP", "UP", "DN"});
}

class Interpreter {
 public:
  Interpreter(const Source& source, const Survey& survey, const NumberFormat& format, bool doubtful_zeros)
      : source_(&source),
        survey_(&survey),
        file_format_(format),
        format_(format),
        doubtful_zeros_(doubtful_zeros),
        sizes_(survey.tools) {}

  Program run() && {
    for (LineReader lines(source_->content()); lines.next(line_);) {
      split_statement(line_.text, statement_);
      if (!ended_) {
        read_line();
      } else if (std::any_of(statement_.words.begin(), statement_.words.end(), is_axis)) {
        program_.after_end = source_->content().substr(offset_in(source_->content(), line_.text));
        program_.after_end_line = line_.number;
        break;
      }
    }
    program_.final_stops = std::move(stops_);
    return std::move(program_);
  }

 private:
  [[noreturn]] void refuse(std::string_view why) const {
    source_->fail(line_.number, fmt::format("{} {}", in_quotes(statement_.code), why));
  }

  /// Each kind of note is made once.
  void note(std::string_view text) { program_.notes.try_emplace(text, line_.number); }

  void read_line() {
    const Words words = statement_.words;
    const bool has_axis = std::any_of(words.begin(), words.end(), is_axis);
    const bool plain = has_axis && statement_.rest.empty() &&
                       std::all_of(words.begin() + (words.front().letter == 'R' ? 1 : 0), words.end(), is_axis);
    if (statement_.code.empty() && statement_.comment.empty()) return;
    if (has_axis) in_header_ = false;
    if (plain && !routing_ && !text_follows_) {
      drill(words);
      return;
    }
    open_ = false;
    if (contains(statement_.comment, "TYPE=") || contains(statement_.comment, "#@! TA")) {
      next_stage();
      add_cut(trim(statement_.comment));
    }
    const bool title = line_.number < survey_->header_line && !statement_.rest.empty();
    if (statement_.code.empty() || read_keyword(uppered(statement_.code)) || title) return;
    add_settings(words);
    if (in_header_ && !(words.size() == 1 && words.front().letter == 'T')) {
      if (words.size() == 1 && words.front().letter != 'R' && words.front().letter != 'P') read_codes(words);
      return;
    }
    if (has_axis && !statement_.rest.empty())
      refuse("has a malformed coordinate; a number has digits and at most one decimal point");
    if (!statement_.rest.empty() && statement_.rest != "%")
      refuse("is not an Excellon command that drillpath knows; remove it, or make it a comment with ;");
    read_codes(words);
    open_ = false;
  }

  /// Notes the words that bear on the work without moving anything, and the size of a tool that they define.
  void add_settings(Words words) {
    std::string settings;
    for (const Word& word : words) {
      const int number = code_number(word);
      const bool stop = word.letter == 'M' && (number == 0 || number == 1 || number == 6 || number == 9);
      if (stop || contains("CFSBHZ", {&word.letter, 1}) || (word.letter == 'G' && number >= 40 && number <= 42)) {
        settings += fmt::format(" {}{}", word.letter, parse_number(word.number).value_or(0));
      }
      if (word.letter == 'C' && words.front().letter == 'T')
        sizes_[code_number(words.front())] = {parse_number(word.number).value_or(0), declared_unit()};
    }
    if (!settings.empty())
      add_cut(fmt::format("{}{}", words.front().letter == 'T' ? code_number(words.front()) : -1, settings));
  }

  /// Lines that are not letters with numbers.
  bool read_keyword(std::string_view code) {
    if (const auto unit = unit_set_by(code); unit && !code.starts_with("M7")) {
      set_unit(*unit);
    } else if (code.starts_with("ICI")) {
      incremental_ = !contains(code, "OFF");
    } else if (code.starts_with("M97,") || code.starts_with("M98,")) {
      text_follows_ = true;
      add_cut(code);
    } else if (code == "%" || code == "M95") {
      in_header_ = false;
    } else {
      return is_setting(code) || code.starts_with("M47") || code.starts_with("M45") || code.starts_with('(') ||
             (code.starts_with("G04") && !statement_.rest.empty());
    }
    return true;
  }

  void set_unit(Unit unit) {
    // Until the first coordinate, the format has the last word: the user may have overridden the file's unit.
    if (!moved_ || unit == declared_unit()) return;
    swapped_unit_ = !swapped_unit_;
    format_ = swapped_unit_ ? NumberFormat{unit, unit == Unit::inch ? 2 : 3, unit == Unit::inch ? 4 : 3, format_.zeros}
                            : file_format_;
    foreign_ = {true, true};
  }

  [[nodiscard]] Unit declared_unit() const {
    const Unit first = survey_->stated.unit.value_or(file_format_.unit);
    return swapped_unit_ == (first == Unit::mm) ? Unit::inch : Unit::mm;
  }

  void next_stage() {
    if (std::exchange(worked_, false)) ++stage_;
  }

  void read_codes(Words words) {
    const auto is_code = [&](char letter, int number) {
      return [=](const Word& word) { return word.letter == letter && code_number(word) == number; };
    };
    if (std::any_of(words.begin(), words.end(), is_code('G', 93))) {
      set_origin(words);
      return;
    }
    if (std::any_of(words.begin(), words.end(), is_code('G', 4))) return;  // A dwell, whose X is a time.
    const bool has_axis = std::any_of(words.begin(), words.end(), is_axis);
    auto canned = words.end();
    for (auto word = words.begin(); word != words.end(); ++word) {
      if (is_code('G', 84)(*word) || is_code('G', 85)(*word) || is_code('G', 87)(*word)) {
        canned = word;
      } else {
        read_code(*word, has_axis);
      }
    }
    if (canned != words.end()) {
      cut_slot({words.begin(), canned}, {canned, words.end()});
    } else if (routing_ || text_follows_) {
      if (has_axis) rout(words);
    } else if (has_axis) {
      drill(words);
    }
  }

  void read_code(const Word& word, bool has_axis) {
    const int number = code_number(word);
    const auto one_of = [number](std::initializer_list<int> numbers) {
      return std::count(numbers.begin(), numbers.end(), number) > 0;
    };
    if (word.letter == 'T') {
      // T0102 is tool 1 with compensation index 2.
      const int tool =
          word.number.size() == 4 && !sizes_.contains(number) && sizes_.contains(number / 100) ? number / 100 : number;
      if (tool != tool_) next_stage();
      tool_ = tool;
      fresh_tool_ = true;
    } else if (word.letter == 'G' && one_of({0, 1, 2, 3, 32, 33, 80, 5, 81})) {
      routing_ = !one_of({5, 81});
      rout_code_ = number;
      fresh_tool_ = false;

    } else if (word.letter == 'G' && one_of({90, 91})) {
      incremental_ = number == 91;
    } else if ((word.letter == 'M' && one_of({71, 72})) || (word.letter == 'G' && one_of({70, 71}))) {
      set_unit(number == 71 ? Unit::mm : Unit::inch);
    } else if (word.letter == 'M' && one_of({14, 15, 16, 17})) {
      if (number <= 15) keep_last_hole();
      add_cut(fmt::format("M{}", number));
    } else if (word.letter == 'M' && one_of({0, 1, 2, 6, 9, 30, 48}) && !has_axis) {
      next_stage();
      ended_ = number == 30;
      in_header_ = number == 48;
    } else if (word.letter == 'P' || word.letter == 'R' ||
               (word.letter == 'M' && one_of({1, 2, 8, 24, 25, 26, 27, 70, 80, 90, 99}))) {
      refuse(
          "belongs to a step-and-repeat pattern, which drillpath cannot reorder safely; export the file without "
          "patterns");
    } else if ((word.letter == 'G' && !one_of({7, 40, 41, 42})) ||
               (word.letter == 'M' && (has_axis || !one_of({18, 47, 95}))) ||
               !contains("GMXYAIJCFSBHZN", {&word.letter, 1})) {
      if (!in_header_) refuse("could move or repeat holes, and drillpath does not know it; export the file without it");
    }
  }

  [[nodiscard]] Fixed length(const Word& word) const {
    const auto value = read_fixed(word.number, format_);
    if (!value) refuse("has a coordinate beyond the limit of 1e9");
    return *value;
  }

  void set_origin(Words words) {
    for (const Word& word : words) {
      if (!is_axis(word)) continue;
      const std::size_t axis = word.letter == 'X' ? 0 : 1;
      const Fixed origin = length(word);
      if (origin != std::exchange(origin_[axis], origin) && moved_) foreign_[axis] = true;
    }
  }

  /// Moves by the axis words. Returns whether the result leans on the position before.
  bool move(Words words, bool relative) {
    std::array<bool, 2> named{};
    for (const Word& word : words) {
      if (!is_axis(word)) continue;
      const std::size_t axis = word.letter == 'X' ? 0 : 1;
      if (std::exchange(named[axis], true)) refuse("names an axis twice");
      if (named[1 - axis] && !is_axis(*(&word - 1))) refuse("has another word between its X and Y");
      spot_.at[axis] = length(word) + (relative ? spot_.at[axis] : 0);
      spot_.spelling[axis] = relative ? std::string_view() : word.number;
      foreign_[axis] = foreign_[axis] && relative;
      if (std::abs(spot_.at[axis]) > farthest) refuse("leads beyond the limit of 1e9");
    }
    moved_ = true;
    return relative || !named[0] || !named[1];
  }

  [[nodiscard]] Position on_board() const { return {origin_[0] + spot_.at[0], origin_[1] + spot_.at[1]}; }

  [[nodiscard]] Point point() const {
    const Point at{to_unit(on_board()[0], file_format_.unit), to_unit(on_board()[1], file_format_.unit)};
    if (std::max(std::abs(at.x), std::abs(at.y)) > limits::coordinate) refuse("leads beyond the limit of 1e9");
    return at;
  }

  /// Whether the position can be written out in the present mode, should a line have to be given it.
  [[nodiscard]] bool spellable() const {
    const auto spelt = [&](std::size_t axis) { return !spot_.spelling[axis].empty() || spot_.at[axis] == 0; };
    return !foreign_[0] && !foreign_[1] && (!doubtful_zeros_ || (spelt(0) && spelt(1)));
  }

  /// For a line that leans on the last hole before it and cannot be mended: that hole stays last.
  void keep_last_hole() {
    auto& stretches = program_.stretches;
    const auto last = std::find_if(stretches.rbegin(), stretches.rend(),
                                   [](const Stretch& stretch) { return stretch.last_hit > stretch.first_hit; });
    if (last != stretches.rend() && last->last_line > settled_lines_) last->group.keep_last = true;
  }

  Stretch& begin_stretch() {
    const std::size_t line = program_.lines.size();
    const std::size_t hit = program_.hits.size();
    return program_.stretches.emplace_back(Stretch{.first_line = line,
                                                   .last_line = line,
                                                   .first_hit = hit,
                                                   .last_hit = hit,
                                                   .format = format_,
                                                   .incremental = incremental_,
                                                   .after_cut = line == settled_lines_,
                                                   .stage = stage_});
  }

  void begin_group() {
    Group& group = begin_stretch().group;
    group.stops = std::exchange(stops_, {});
    if (tool_ >= 0) group.tool = fmt::format("T{}", tool_);
    if (const auto size = sizes_.find(tool_); size != sizes_.end()) {
      const bool own_unit = size->second.unit && size->second.unit != survey_->stated.unit.value_or(file_format_.unit);
      group.diameter =
          convert(size->second.diameter, own_unit ? *size->second.unit : file_format_.unit, file_format_.unit);
    }
  }

  void drill(Words words) {
    const bool repeat = words.front().letter == 'R';
    const double count = repeat ? parse_number(words.front().number).value_or(-1) : 1;
    if (count + static_cast<double>(program_.hits.size()) > limits::holes)
      refuse("makes more holes than the limit of 5,000,000");
    if (repeat && code_number(words.front()) < 1) refuse("needs a whole number of repeats, from 1");
    if (repeat && !stops_.empty()) refuse("repeats something other than a hole");

    if (survey_->said_incremental && !incremental_ && !moved_)
      refuse("is incremental by a comment, but no ICI or G91 says so; add one, or correct the comment");
    if (words.front().letter == 'N')
      note("holes on numbered lines stay in their places; export the file without N numbers");

    const Position before = spot_.at;
    const bool opens = !std::exchange(open_, true);
    const bool was_spellable = spellable();
    const bool leans = move(words, repeat || incremental_);
    const bool frozen = !spellable() || (leans && !was_spellable);
    if (opens && leans && (repeat || frozen || doubtful_zeros_)) keep_last_hole();
    if (opens) begin_group();

    const auto line = static_cast<std::uint32_t>(program_.lines.size());
    program_.lines.push_back({line_, before, static_cast<std::size_t>(count), repeat});
    for (std::size_t done = 0; done < program_.lines.back().holes; ++done) {
      if (done > 0) move(words, true);
      program_.hits.push_back({spot_, on_board(), line});
    }
    Stretch& stretch = program_.stretches.back();
    stretch.last_line = program_.lines.size();
    stretch.last_hit = program_.hits.size();
    stretch.group.keep_order = stretch.group.keep_order || frozen;
    worked_ = true;
  }

  void add_cut(std::string_view work) {
    program_.cuts.push_back({fmt::format("T{} after {} holes: {}", tool_, program_.hits.size(), work), line_.number});
  }

  /// The words other than X and Y, and where they lead.
  [[nodiscard]] std::string describe_move(Words words) const {
    std::string text = fmt::format("to {},{}", on_board()[0], on_board()[1]);
    for (const Word& word : words) {
      if (contains("AIJ", {&word.letter, 1})) text += fmt::format(" {}{}", word.letter, length(word));
    }
    return text;
  }

  /// From here on the position owes nothing to the order of the holes so far.
  void settle() {
    settled_lines_ = program_.lines.size();
    worked_ = true;
  }

  void cut_slot(Words start, Words rest) {
    const Position before = spot_.at;
    const bool leans = move(start, incremental_);
    const bool mendable = !incremental_ && spellable() && !start.empty() && is_axis(start.front());
    if (leans && mendable) {
      begin_stretch().start = spot_;
      program_.lines.push_back({line_, before, 0, false});
      program_.stretches.back().last_line = program_.lines.size();
    } else if (leans) {
      keep_last_hole();
    }
    const Point arrive = point();
    const std::string from = describe_move({});
    const int code = code_number(rest.front());
    if (code == 84) {
      add_cut(fmt::format("G84 {} size {}", from, length(rest.back())));  // A circle, whose X is its diameter.
    } else {
      move(rest, incremental_);
      add_cut(fmt::format("G{} {} {}", code, from, describe_move(rest)));
    }
    stops_.push_back({arrive, point()});
    settle();
  }

  void rout(Words words) {
    const bool text = std::exchange(text_follows_, false);
    if (fresh_tool_ && !text && rout_code_ != 0)
      note(
          "these coordinates follow a tool change in rout mode, so they are left as they are; if they are holes, put "
          "G05 above them");
    const bool travels = text || rout_code_ == 0 || rout_code_ >= 32;
    const Point from = point();
    const std::string start = travels ? "" : describe_move({});
    if (move(words, incremental_) || !travels) keep_last_hole();
    if (travels || stops_.empty()) stops_.push_back({travels ? point() : from, {}});
    stops_.back().leave = point();
    add_cut(fmt::format("G{} {} {}", text ? -1 : rout_code_, start, describe_move(words)));
    settle();
  }

  const Source* source_;
  const Survey* survey_;
  NumberFormat file_format_;
  NumberFormat format_;
  bool doubtful_zeros_;
  std::map<int, ToolSize> sizes_;  ///< As last defined.
  Program program_;

  Line line_;
  Statement statement_;
  Spot spot_;
  Position origin_{};
  std::array<bool, 2> foreign_{};  ///< The axis was last given in another unit or from another origin.
  std::vector<Stop> stops_;        ///< Since the last hole.
  int tool_ = -1;
  int rout_code_ = 0;
  std::size_t stage_ = 0;
  std::size_t settled_lines_ = 0;
  bool in_header_ = false;
  bool incremental_ = false;
  bool routing_ = false;
  bool text_follows_ = false;
  bool fresh_tool_ = false;  ///< No mode has been set since the tool was selected.
  bool swapped_unit_ = false;
  bool moved_ = false;
  bool worked_ = false;  ///< Since the stage began.
  bool open_ = false;    ///< The next hole joins the last stretch.
  bool ended_ = false;
};

}  // namespace

Program interpret(const Source& source, const Survey& survey, const NumberFormat& format, bool doubtful_zeros) {
  return Interpreter(source, survey, format, doubtful_zeros).run();
}

}  // namespace drillpath::excellon
