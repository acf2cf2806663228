#include "formats/gcode/dialect.hpp"

#include <algorithm>

#include "formats/text/lines.hpp"
#include "formats/text/strings.hpp"

namespace drillpath::gcode {
namespace {

/// Whether `code` assigns to a numbered parameter, as in "R2=8.".
bool sets_parameter(std::string_view code, char letter) {
  for (std::size_t equals = code.find('='); equals != std::string_view::npos; equals = code.find('=', equals + 1)) {
    const std::size_t name = code.substr(0, equals).find_last_not_of("0123456789");
    if (name != std::string_view::npos && name + 1 < equals && code[name] == letter &&
        (name == 0 || !is_letter(code[name - 1])))
      return true;
  }
  return false;
}

}  // namespace

std::optional<ForeignDialect> find_foreign_dialect(std::string_view text) {
  Line line;
  for (LineReader lines(text); lines.next(line);) {
    const std::string code = uppered(trim(line.text.substr(0, line.text.find_first_of("(;"))));
    // Plain words never have two letters in a row, and that spares nearly every line the searches below.
    const bool has_name = std::adjacent_find(code.begin(), code.end(),
                                             [](char a, char b) { return is_letter(a) && is_letter(b); }) != code.end();
    if ((!has_name && code.find_first_of("=%") == std::string::npos) || contains(code, "O<") || contains(code, "#<"))
      continue;
    const auto has_any = [&](std::initializer_list<std::string_view> marks) {
      return std::any_of(marks.begin(), marks.end(), [&](std::string_view mark) { return contains(code, mark); });
    };
    if (has_any({"BEGIN PGM", "TOOL CALL", "CYCL DEF"}) ||
        (code.starts_with('%') && code.ends_with('*') && has_any({" G70", " G71"}))) {
      return ForeignDialect{"Heidenhain", line.number};
    }
    if (has_any({"%_N_", "%MPF", "%SPF", "MCALL", "CYCLE8", "DEF REAL", "DEF INT", "CR=", "SUPA "}) ||
        sets_parameter(code, 'R')) {
      return ForeignDialect{"Siemens", line.number};
    }
  }
  return std::nullopt;
}

}  // namespace drillpath::gcode
