#include "formats/gcode/control_flow.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "formats/text/strings.hpp"

namespace drillpath::gcode {
namespace {

/// The N numbers that are jumped to. A computed jump may go to any.
struct Targets {
  std::set<double> numbers;
  bool any = false;
};

void add_targets(const Block& block, Targets& targets) {
  if (block.kind == Kind::flow) {
    const std::string text = uppered(block.text);
    if (const std::size_t jump = text.find("GOTO"); jump != std::string::npos) {
      std::string_view label = trim(std::string_view(text).substr(jump + 4));
      static_cast<void>(take_prefix(label, "N"));
      const auto number = parse_number(leading_number(label));
      targets.any = targets.any || !number;
      targets.numbers.insert(number.value_or(-1));
    }
  }
  const bool local = has_code(block, 'M', 96) || has_code(block, 'M', 97) || has_code(block, 'M', 99);
  for (const Word& word : block.words) {
    const bool names_line =
        (local && word.letter == 'P') || (has_code(block, 'M', 98) && (word.letter == 'H' || word.letter == 'Q'));
    if (names_line && std::isnan(word.value)) targets.any = true;
    if (names_line && !std::isnan(word.value)) targets.numbers.insert(word.value);
  }
}

}  // namespace

ControlFlow find_control_flow(const std::vector<Block>& blocks) {
  Targets targets;
  for (const Block& block : blocks) add_targets(block, targets);

  ControlFlow flow{std::vector<bool>(blocks.size()), std::vector<bool>(blocks.size())};
  std::size_t program_start = 0;
  bool in_sub = false;
  bool ended = false;
  for (std::size_t i = 0; i < blocks.size(); ++i) {
    const Block& block = blocks[i];
    const Word* number = find(block, 'N');
    flow.jumped_to[i] =
        number != nullptr && (targets.any || std::isnan(number->value) || targets.numbers.contains(number->value));
    if (block.kind == Kind::words && find(block, 'O') != nullptr) program_start = i;
    in_sub = in_sub || block.kind == Kind::sub_begin;
    flow.in_subprogram[i] = in_sub || ended;
    in_sub = in_sub && block.kind != Kind::sub_end;
    if (has_code(block, 'M', 99) && find(block, 'P') == nullptr && !in_sub) {
      for (; program_start <= i; ++program_start) flow.in_subprogram[program_start] = true;
    }
    ended = ended || (!in_sub && !block.deletable && (has_code(block, 'M', 30) || has_code(block, 'M', 2)));
  }
  return flow;
}

}  // namespace drillpath::gcode
