#include <fmt/core.h>

#include <CLI/CLI.hpp>
#include <algorithm>
#include <charconv>
#include <utility>

#include "cli/request.hpp"
#include "drillpath/drillpath.hpp"
#include "formats/text/strings.hpp"
#include "planner/validate.hpp"

namespace drillpath::cli {
namespace {

/// Adds options to one group of a command's help.
class OptionGroup {
 public:
  OptionGroup(CLI::App& app, std::string title) : app_(&app), title_(std::move(title)) {}

  CLI::Option* flag(const std::string& names, const std::string& help, std::function<void()> set) const {
    return app_->add_flag_callback(names, std::move(set), help)->group(title_);
  }

  CLI::Option* value(const std::string& names, const std::string& kind, const std::string& help,
                     const std::function<void(const std::string&)>& set) const {
    return app_->add_option_function<std::string>(names, set, help)
        ->type_name(kind)
        ->multi_option_policy(CLI::MultiOptionPolicy::TakeLast)
        ->group(title_);
  }

  template <class Target>
  CLI::Option* text(const std::string& names, const std::string& kind, const std::string& help, Target& target) const {
    return value(names, kind, help, [&target, names](const std::string& given) {
      if (given.empty()) throw UsageError(long_name(names) + " needs a value");
      target = given;
    });
  }

  template <class Target>
  CLI::Option* number(const std::string& name, const std::string& kind, const std::string& help, Target& target) const {
    return value(name, kind, help, [&target, name](const std::string& given) {
      const auto number = parse_number(given);
      if (!number) throw UsageError(fmt::format("{}: {} is not a number", name, in_quotes(given)));
      target = *number;
    });
  }

  template <class Integer>
  CLI::Option* count(const std::string& name, const std::string& help, Integer& target, Integer least) const {
    return value(name, "N", help, [&target, name, least](const std::string& given) {
      const auto [end, error] = std::from_chars(given.data(), given.data() + given.size(), target);
      if (error != std::errc() || end != given.data() + given.size() || target < least) {
        throw UsageError(fmt::format("{}: {} is not a whole number of at least {}", name, in_quotes(given), least));
      }
    });
  }

  template <class Target, class Value = Target>
  CLI::Option* choice(const std::string& name, const std::string& help, Target& target,
                      const std::vector<std::pair<std::string, Value>>& choices) const {
    std::string words;
    for (const auto& [word, meaning] : choices) words.append(words.empty() ? "" : "|").append(word);
    return value(name, words, help, [&target, name, choices, words](const std::string& given) {
      const auto found =
          std::find_if(choices.begin(), choices.end(), [&](const auto& entry) { return entry.first == given; });
      if (found == choices.end())
        throw UsageError(fmt::format("{}: {} is not one of {}", name, in_quotes(given), words));
      target = found->second;
    });
  }

 private:
  static std::string long_name(const std::string& names) { return names.substr(names.find("--")); }

  CLI::App* app_;
  std::string title_;
};

char delimiter_named(const std::string& name) {
  if (name == "tab" || name == "\\t") return '\t';
  if (name == "space") return ' ';
  if (name == "comma") return ',';
  if (name == "semicolon") return ';';
  if (name.size() != 1 || name == "\"" || name == "\n" || name == "\r") {
    throw UsageError("--delimiter: give one character, or comma, semicolon, tab or space");
  }
  return name.front();
}

char decimal_named(const std::string& name) {
  if (is_one_of(name, {",", "comma"})) return ',';
  if (is_one_of(name, {".", "point", "dot"})) return '.';
  throw UsageError("--decimal: give . or , (or point or comma)");
}

void add_input_options(CLI::App& app, ReadOptions& read) {
  const OptionGroup group(app, "Input");
  std::vector<std::pair<std::string, std::string>> formats;
  for (const std::string& name : format_names()) formats.emplace_back(name, name);
  group.choice("--format", "Default: by content", read.format, formats);
  group.choice("--unit", "The unit of a table that names none. Default: mm", read.unit,
               {{"mm", Unit::mm}, {"in", Unit::inch}, {"mil", Unit::mil}});
  group.text("--x-column", "COLUMN", "A heading, or a number from 1", read.x_column);
  group.text("--y-column", "COLUMN", "Likewise", read.y_column);
  group.text("--id-column", "COLUMN", "Likewise", read.id_column);
  group.text("--tool-column", "COLUMN", "Likewise", read.tool_column);
  group.flag("--ignore-tools", "Treat all the holes of a table as one group", [&] { read.ignore_tools = true; });
  group.value("--delimiter", "CHAR", "A character, or tab or space",
              [&](const std::string& name) { read.delimiter = delimiter_named(name); });
  group.value("--decimal", ".|,", "The decimal mark",
              [&](const std::string& name) { read.decimal = decimal_named(name); });
  group.text("--encoding", "NAME", "Such as utf-8, utf-16 or windows-1251", read.encoding);
}

void add_route_options(CLI::App& app, SolveOptions& solve) {
  const OptionGroup group(app, "Route");
  CLI::Option* closed = group.flag("--closed", "Return to the beginning", [&] { solve.closed = true; });
  group.flag("--open", "Do not return. The default, except for TSPLIB files", [&] { solve.closed = false; })
      ->excludes(closed);
  group.text("--first", "ID", "Drill this hole first", solve.first);
  group.text("--last", "ID", "Drill this hole last", solve.last);
  group.choice("--metric", "How length is measured. Default: euclidean", solve.metric,
               {{"euclidean", Metric::euclidean}, {"chebyshev", Metric::chebyshev}, {"manhattan", Metric::manhattan}});
}

void add_search_options(CLI::App& app, SolveOptions& solve) {
  const OptionGroup group(app, "Search");
  group.text("-a,--algorithm", "NAME", "One of the solvers below. Default: auto", solve.algorithm);
  group.choice("--effort", "How much work auto does. Default: normal", solve.effort,
               {{"quick", Effort::quick}, {"normal", Effort::normal}, {"best", Effort::best}});
  group.number("--time-limit", "SECONDS", "Search this long instead. Exact solvers stop at 60 by default",
               solve.time_limit);
  group.count("--seed", "Default: 1", solve.seed, std::uint64_t{0});
  group.flag("--no-bound", "Skip the lower bound", [&] { solve.bound = false; });
  group.count("--threads", "Default: every core", solve.threads, 1U);
}

void add_output_options(CLI::App& app, Request& request) {
  const OptionGroup group(app, "Output");
  group.text("-o,--output", "PATH", "Write the reordered file, in the input's format", request.output);
  group.choice("--report", "What goes to standard output. Default: text", request.report,
               {{"text", ReportKind::text}, {"json", ReportKind::json}, {"csv", ReportKind::csv}});
  group.flag("-q,--quiet", "The summary without the path", [&] { request.quiet = true; });
}

std::string footer() {
  std::string text = "Solvers:\n";
  for (const Algorithm& algorithm : algorithms())
    text += fmt::format("  {:<16}{}\n", algorithm.name, algorithm.summary);
  return text;
}

}  // namespace

std::optional<Request> parse_arguments(std::vector<std::string> arguments) {
  Request request;
  if (!arguments.empty() && arguments.front() == "solve") arguments.erase(arguments.begin());
  CLI::App app("Orders drill holes for the least idle travel.", "drillpath");
  app.set_version_flag("--version", "drillpath " DRILLPATH_VERSION);
  app.add_option("FILE", request.files, "A table of holes or a distance matrix; - for standard input")
      ->required()
      ->expected(1);
  add_route_options(app, request.solve);
  add_search_options(app, request.solve);
  add_output_options(app, request);
  add_input_options(app, request.read);
  app.footer(footer());
  try {
    std::reverse(arguments.begin(), arguments.end());
    app.parse(arguments);
  } catch (const CLI::Success& finished) {
    app.exit(finished);
    return std::nullopt;
  } catch (const CLI::Error& error) {
    throw UsageError(error.what());
  }
  validate(request.solve);
  return request;
}

}  // namespace drillpath::cli
