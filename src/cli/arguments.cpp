#include <fmt/core.h>

#include <CLI/CLI.hpp>
#include <algorithm>
#include <utility>

#include "cli/option_group.hpp"
#include "cli/request.hpp"
#include "drillpath/drillpath.hpp"
#include "formats/text/encoding.hpp"
#include "planner/validate.hpp"

namespace drillpath::cli {
namespace {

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
  group.pair("--start", "X,Y", "Where the tool stands before the job", solve.start);
  group.pair("--end", "X,Y", "Where it goes afterwards", solve.end);
  group.pair("--tool-change", "X,Y", "Where tools are changed. Default: in place", solve.tool_change);
  group.choice("--metric", "How length is measured. Default: euclidean", solve.metric,
               {{"euclidean", Metric::euclidean}, {"chebyshev", Metric::chebyshev}, {"manhattan", Metric::manhattan}});
}

/// The options that make a Machine, which may come in any order.
struct MachineOptions {
  std::optional<PerAxis> rapid;
  std::optional<PerAxis> accel;
  std::optional<Motion> motion;
};

/// CLI11's TOML, with an array read as the comma list that the command line takes.
class MachineFile : public CLI::ConfigTOML {
 public:
  std::vector<CLI::ConfigItem> from_config(std::istream& input) const override {
    std::istringstream text(decode({std::istreambuf_iterator<char>(input), {}}, "--config", "").content);
    std::vector<CLI::ConfigItem> items = CLI::ConfigTOML::from_config(text);
    for (CLI::ConfigItem& item : items) {
      std::replace(item.name.begin(), item.name.end(), '_', '-');
      std::string list;
      for (const std::string& value : item.inputs) list.append(list.empty() ? "" : ",").append(value);
      item.inputs = {list};
    }
    return items;
  }
};

void add_machine_options(CLI::App& app, MachineOptions& machine) {
  const OptionGroup group(app, "Machine");
  group.pair("--rapid", "V[,VY]", "Rapid speed in mm/min: minimise time instead of length", machine.rapid, true);
  group.pair("--accel", "A[,AY]", "Acceleration in mm/s^2", machine.accel, true);
  group.choice(
      "--motion", "Whether the axes move in step. Default: linear", machine.motion,
      std::vector<std::pair<std::string, Motion>>{{"linear", Motion::linear}, {"independent", Motion::independent}});
  app.set_config("--config", "", "A TOML file of options; the command line overrides it")
      ->type_name("FILE")
      ->group("Machine");
  app.config_formatter(std::make_shared<MachineFile>());
  app.allow_config_extras(CLI::config_extras_mode::error);
}

std::optional<Machine> machine_of(const MachineOptions& given) {
  if (given.rapid) return Machine{*given.rapid, given.accel, given.motion.value_or(Motion::linear)};
  if (given.accel || given.motion) throw UsageError(given.accel ? "--accel needs --rapid" : "--motion needs --rapid");
  return std::nullopt;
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
  MachineOptions machine;
  add_machine_options(app, machine);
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
  } catch (const CLI::ConfigError& error) {
    throw UsageError(fmt::format("--config: unknown or misplaced key: {}", error.what()));
  } catch (const CLI::FileError& error) {
    throw UsageError(fmt::format("--config: {}", error.what()));
  } catch (const CLI::Error& error) {
    throw UsageError(error.what());
  }
  request.solve.machine = machine_of(machine);
  validate(request.solve);
  return request;
}

}  // namespace drillpath::cli
