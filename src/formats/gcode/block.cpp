#include "formats/gcode/block.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "formats/text/lines.hpp"
#include "formats/text/strings.hpp"

namespace drillpath::gcode {
namespace {

/// The length of the bracketed stretch that `text` begins with; all of it if that is never closed.
std::size_t bracketed(std::string_view text, char open, char close) {
  int depth = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    depth += (text[i] == open ? 1 : 0) - (text[i] == close ? 1 : 0);
    if (depth == 0) return i + 1;
  }
  return text.size();
}

/// The comment that `text` begins with, or nothing.
std::string_view leading_comment(std::string_view text) {
  if (text.starts_with(';')) return text;
  if (!text.starts_with('(')) return {};
  // Controls differ on whether comments nest. Where the brackets do not pair up, the first one closes.
  const std::size_t nested = bracketed(text, '(', ')');
  const bool paired =
      std::count(text.begin(), text.begin() + nested, '(') == std::count(text.begin(), text.begin() + nested, ')');
  return text.substr(0, paired ? nested : std::min(text.find(')'), text.size() - 1) + 1);
}

/// The variable or bracketed expression that `text` begins with, or nothing.
std::string_view leading_expression(std::string_view text) {
  std::size_t length = text.starts_with('-') || text.starts_with('+') ? 1 : 0;
  const bool variable = text.substr(length).starts_with('#');
  if (variable) ++length;
  const std::string_view rest = text.substr(length);
  if (rest.starts_with('[')) return text.substr(0, length + bracketed(rest, '[', ']'));
  if (!variable) return {};
  return text.substr(0, length + (rest.starts_with('<') ? bracketed(rest, '<', '>') : leading_number(rest).size()));
}

Kind kind_of_rest(std::string_view rest, const Block& block, bool first) {
  const std::string code = uppered(rest.substr(0, rest.find_first_of("(;")));
  if (code.starts_with('#') && first && contains(code, "=")) {
    const bool own = code.starts_with("#<") || parse_number(leading_number(code.substr(1))).value_or(1000) < 1000;
    // Reading a variable of the control may read the position.
    const bool reads_system =
        contains(code, "#<_") || contains(code, "#[") || contains(code, "#50") || contains(code, "#54");
    return own && !reads_system ? Kind::assignment : Kind::flow;
  }
  if (contains(uppered(block.text.substr(0, block.text.find_first_of("(;"))), "O")) {
    if (trim(code).ends_with("ENDSUB") || contains(code, "ENDSUB ")) return Kind::sub_end;
    if (trim(code).ends_with("SUB")) return Kind::sub_begin;
  }
  return Kind::flow;
}

}  // namespace

bool same_value(const Word* a, const Word* b) {
  if (a == nullptr || b == nullptr || a == b) return a == b;
  return a->value == b->value && (a->value == 0 || contains(a->number, ".") == contains(b->number, "."));
}

const Word* find(const Block& block, char letter) {
  const auto found =
      std::find_if(block.words.begin(), block.words.end(), [&](const Word& word) { return word.letter == letter; });
  return found == block.words.end() ? nullptr : &*found;
}

bool has_code(const Block& block, char letter, double number) {
  return std::any_of(block.words.begin(), block.words.end(),
                     [&](const Word& word) { return word.letter == letter && word.value == number; });
}

bool names_xy(const Block& block) {
  return (find(block, 'X') != nullptr || find(block, 'Y') != nullptr) && !has_code(block, 'G', 4);
}

const Word* repeat_count(const Block& block) {
  if (const Word* count = find(block, 'L')) return count;
  return find(block, 'I') != nullptr && find(block, 'J') != nullptr ? nullptr : find(block, 'K');
}

bool is_empty(const Block& block) {
  return block.kind == Kind::words && !block.deletable &&
         (block.words.empty() || (block.words.size() == 1 && block.words[0].letter == 'N'));
}

std::vector<std::string_view> comments_of(std::string_view line) {
  std::vector<std::string_view> comments;
  for (std::size_t at = line.find_first_of("(;"); at != std::string_view::npos; at = line.find_first_of("(;", at)) {
    comments.push_back(leading_comment(line.substr(at)));
    at += comments.back().size();
  }
  if (!comments.empty() && trim(comments.back()) == ";") comments.pop_back();
  return comments;
}

Listing::Listing(std::string_view text) {
  // Growing these by doubling would touch twice the memory.
  blocks_.reserve(static_cast<std::size_t>(std::count(text.begin(), text.end(), '\n')) + 1);
  words_.reserve(std::min(text.size() / 2, 4 * blocks_.capacity()));
  std::vector<std::size_t> ends;
  Line line;
  for (LineReader lines(text); lines.next(line);) {
    read_words(blocks_.emplace_back(Block{line.text, line.ending, {}}));
    ends.push_back(words_.size());
  }
  for (std::size_t i = 0, begin = 0; i < blocks_.size(); begin = ends[i++])
    blocks_[i].words = std::span(words_).subspan(begin, ends[i] - begin);
}

void Listing::read_words(Block& block) {
  std::string_view rest = trim(block.text);
  while (rest.starts_with('\0')) rest.remove_prefix(1);
  if (take_prefix(rest, "%") && rest.size() < 40 && !contains(uppered(rest), "G")) return;
  bool first = true;
  for (rest = trim(rest); !rest.empty() && rest.front() != '\0'; rest = trim(rest)) {
    if (const std::string_view comment = leading_comment(rest); !comment.empty()) {
      block.commented = block.commented || comment != ";";
      rest.remove_prefix(comment.size());
      continue;
    }
    if (take_prefix(rest, "/")) {
      block.deletable = true;
      rest.remove_prefix(leading_number(rest).size());
      continue;
    }
    const char letter = rest.front() == ':' ? 'O' : to_upper(rest.front());
    const std::size_t lead = std::min(rest.find_first_not_of(" \t", 1), rest.size());
    std::string_view number = leading_number(rest.substr(lead));
    const bool expression = number.empty();
    if (expression) number = leading_expression(rest.substr(lead));
    if (!is_letter(letter) || number.empty()) {
      block.kind = kind_of_rest(rest, block, first);
      return;
    }
    const double value = parse_number(number).value_or(std::numeric_limits<double>::quiet_NaN());
    block.has_expression = block.has_expression || std::isnan(value);
    words_.push_back({number, value, static_cast<std::uint32_t>(lead), letter});
    first = first && letter == 'N';
    rest.remove_prefix(lead + number.size());
  }
}

}  // namespace drillpath::gcode
