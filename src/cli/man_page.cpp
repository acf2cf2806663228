#include "cli/man_page.hpp"

#include <fmt/core.h>

#include <vector>

#include "drillpath/solve.hpp"

namespace drillpath::cli {
namespace {

constexpr std::string_view description =
    R"(drillpath reads holes from a table, a workbook, a DXF drawing, an Excellon file, a G-code program, a distance
matrix or a TSPLIB instance, and prints the order with the least idle travel that it finds.
It can write the file back with only that order changed, or write a new drilling program.
In a zip archive it reorders every Excellon file and keeps the other members.

drillpath cannot see clamps or fixtures.
Name them with --keep-out, and check that the tool clears them at the travel height that the report gives for each run
of a G-code program.
)";

constexpr std::string_view exit_status = R"(0    Done.
1    check, verify or --require-optimal said no.
2    The command line is wrong.
3    An input cannot be read or used.
4    The output cannot be written.
70   A fault in drillpath; nothing was written for that input.
130  Ctrl-C; the best order so far was still reported and written.
)";

std::string roff(std::string_view text) {
  std::string out;
  for (const char c : text) {
    if ((c == '.' || c == '\'') && (out.empty() || out.back() == '\n')) out += "\\&";
    if (c == '-' || c == '\\') out += '\\';
    out += c == '\\' ? 'e' : c;
  }
  return out;
}

std::string item(std::string_view name, std::string_view value, std::string_view text) {
  return fmt::format(".TP\n\\fB{}\\fR{}\\fI{}\\fR\n{}.\n", roff(name), value.empty() ? "" : " ", roff(value),
                     roff(text));
}

std::string item_of(const CLI::Option& option) {
  if (option.get_positional()) return item(option.get_name(), "", option.get_description());
  const std::string names = CLI::detail::join(CLI::detail::split(option.get_name(false, true), ','), ", ");
  return item(names, option.get_expected_min() == 0 ? "" : option.get_type_name(), option.get_description());
}

std::string synopsis_of(const CLI::App& command) {
  std::string line = fmt::format("\\fB{}\\fR", command.get_name());
  for (const CLI::Option* option : command.get_options()) {
    if (!option->get_required()) continue;
    line += option->get_positional()
                ? fmt::format(" \\fI{}\\fR{}", option->get_name(), option->get_expected_max() > 1 ? "..." : "")
                : fmt::format(" \\fB{}\\fR \\fI{}\\fR", roff(option->get_name()), option->get_type_name());
  }
  return line + " [\\fIOPTION\\fR...]\n";
}

std::string options_of(const CLI::App& command) {
  std::string text;
  for (const std::string& group : command.get_groups()) {
    if (group.empty()) continue;
    text += fmt::format(".SS {}\n", group == "Options" ? "General" : group);
    for (const CLI::Option* option : command.get_options()) {
      if (option->get_group() == group) text += item_of(*option);
    }
  }
  return text;
}

/// Those that `usual` has too are only named.
std::string own_options_of(const CLI::App& command, const CLI::App& usual) {
  std::string text;
  std::vector<std::string> shared;
  for (const CLI::Option* option : command.get_options()) {
    const CLI::Option* same = usual.get_option_no_throw(option->get_name());
    if (same == nullptr || item_of(*same) != item_of(*option)) {
      text += item_of(*option);
    } else {
      shared.push_back(option->get_name());
    }
  }
  return fmt::format("{}.PP\nAs above: {}.\n", text, roff(CLI::detail::join(shared, ", ")));
}

}  // namespace

std::string man_page(std::span<const CLI::App* const> commands, std::string_view examples) {
  std::string page = ".TH DRILLPATH 1 \"\" \"drillpath " DRILLPATH_VERSION "\" \"User Commands\"\n.nh\n.ad l\n";
  page += ".SH NAME\ndrillpath \\- order drill holes for the least idle travel\n.SH SYNOPSIS\n.nf\n";
  for (const CLI::App* command : commands) page += synopsis_of(*command);
  page += fmt::format(".fi\n.SH DESCRIPTION\n{}.SH OPTIONS\n{}.SH SOLVERS\n", roff(description),
                      options_of(*commands.front()));
  for (const Algorithm& algorithm : algorithms()) page += item(algorithm.name, "", algorithm.summary);
  page += ".SH OTHER COMMANDS\n";
  for (const CLI::App* command : commands.subspan(1)) {
    page += fmt::format(".SS {}\n{}.\n{}", command->get_name(), roff(command->get_description()),
                        own_options_of(*command, *commands.front()));
  }
  return fmt::format(
      "{}.SH EXIT STATUS\n.nf\n{}.fi\n.SH EXAMPLES\n.nf\n{}.fi\n.SH SEE ALSO\n"
      "The manual is in share/doc/drillpath and the example files are in share/drillpath/data, below /usr or\n"
      "/usr/local.\n",
      page, roff(exit_status), roff(examples));
}

}  // namespace drillpath::cli
