#include "cli/export_options.hpp"

#include "cli/config.hpp"
#include "cli/option_group.hpp"

namespace drillpath::cli {

void add_export_options(CLI::App& app, Request& request) {
  ExportOptions& options = request.exporting;
  const OptionGroup group(app, "New file");
  std::vector<std::pair<std::string, std::string>> formats;
  for (const std::string& name : export_format_names()) formats.emplace_back(name, name);
  group.choice("--to", "Make -o write a new file of this format", options.format, formats);
  group.choice("--post", "The control that a program is for. Default: linuxcnc", options.post,
               {{"linuxcnc", Post::linuxcnc}, {"fanuc", Post::fanuc}, {"haas", Post::haas}, {"grbl", Post::grbl}});
  group.number("--depth", "D", "How deep to drill below Z0", options.cutting.depth);
  group.number("--feed", "F", "The feed in mm/min, or in/min for a job in inches", options.cutting.feed);
  group.number("--spindle", "RPM", "The spindle speed", options.cutting.spindle);
  group.number("--peck", "Q", "Drill in pecks of this length", options.cutting.peck);
  group.number("--dwell", "SECONDS", "Wait at the bottom of each hole", options.dwell);
  group.number("--retract", "Z", "The R plane, where feeding begins. Default: 2 mm or 0.1 in", options.retract);
  group.number("--travel-z", "Z", "The height of rapids between holes. Default: 10 mm or 0.4 in", options.travel_z);
  group.text("--tools", "FILE", "A table of each tool's number, depth, feed, speed and peck", request.tools);
  group.pair("--origin", "X,Y", "The point of the input that becomes X0 Y0", request.origin);
}

bool is_export_key(const std::string& key) {
  CLI::App app;
  Request unused;
  add_export_options(app, unused);
  return takes_key(app, key);
}

}  // namespace drillpath::cli
