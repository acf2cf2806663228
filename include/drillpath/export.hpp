#pragma once

#include <optional>
#include <string>
#include <vector>

#include "drillpath/job.hpp"
#include "drillpath/options.hpp"
#include "drillpath/plan.hpp"

namespace drillpath {

/// A row of a tool table. It serves the groups that have its name, or else its diameter.
struct Tool {
  std::string name{};                ///< Empty if the row goes by its diameter alone.
  std::optional<double> diameter{};  ///< In the program's unit, as are the other lengths.
  std::optional<int> number{};       ///< Its place in the machine, from 1.
  Cutting cutting{};
};

/// Reads a table with a column `diameter` or `tool`, and any of `number`, `depth`, `feed`, `spindle` and `peck`.
/// Lengths that name no unit are in `unit`, and the others are converted to it. Throws InputError.
[[nodiscard]] std::vector<Tool> read_tools(const std::string& path, Unit unit);

/// The control that a program is written for.
enum class Post { linuxcnc, fanuc, haas, grbl };

/// Heights, depths and feeds are in the program's unit, and so are the tops of the job's zones.
struct ExportOptions {
  std::string format{};  ///< One of export_format_names().
  Point origin{};        ///< The point of the job that becomes X0 Y0.
  Unit unit = Unit::mm;  ///< For a job that has none.

  Post post = Post::linuxcnc;
  Cutting cutting{};  ///< For what neither Job::cutting nor `tools` says.
  std::vector<Tool> tools{};
  std::optional<double> retract{};   ///< Where feeding begins. Default: 2 mm or 0.1 in.
  std::optional<double> travel_z{};  ///< Default: 10 mm or 0.4 in.
  double dwell = 0;                  ///< Seconds at the bottom of each hole.
  int program_number = 1000;         ///< For a Fanuc or a Haas.
  bool straight_rapids = false;      ///< The control makes no doglegs, so they need not clear the zones.
};

struct Export {
  std::string bytes{};
  std::vector<std::string> warnings{};
  /// Of a program for a known machine, in seconds, without tool changes and the moves to and from home.
  std::optional<double> cycle_time{};
  /// Of a program: for each hole of the job, the height of the way to it. Nothing for the first hole of a tool, which
  /// is reached from the height of a tool change.
  std::vector<std::optional<double>> heights{};
};

/// The job that a new file is made of: its round holes, free to move within each tool. Slots go to Job::left_out.
[[nodiscard]] Job holes_alone(Job job);

/// Millimetres, or inches for a job in inches or mil.
[[nodiscard]] Unit program_unit(const Job& job, const ExportOptions& options);

/// Throws what export_plan() would, as far as that is known without a plan: UsageError for a missing setting.
void check_export(const Job& job, const ExportOptions& options, const SolveOptions& route = {});

/// A new file with the holes of `job`, which holes_alone() gave, in the order of the `plan` that was solved with
/// `route`. It is read back first: throws OutputError if it would not hold them, or would cross a zone.
[[nodiscard]] Export export_plan(const Job& job, const Plan& plan, const ExportOptions& options,
                                 const SolveOptions& route = {});

[[nodiscard]] std::vector<std::string> export_format_names();

}  // namespace drillpath
