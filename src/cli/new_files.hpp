#pragma once

#include <map>
#include <string>

#include "cli/commands.hpp"

namespace drillpath::cli {

/// Makes the files that --to asks for.
class NewFiles {
 public:
  explicit NewFiles(const Request& request) : request_(&request) {}

  /// Where the input's new file goes; empty if nowhere. Each drill file of an archive has one of its own.
  [[nodiscard]] std::string path_of(const Input& input) const;

  /// Throws what making or writing the file would, as far as that is known before the input is solved.
  /// False for a member of an archive that has no holes, and so gets no file.
  [[nodiscard]] bool prepare(const Input& input);

  /// The file for the input that was prepared last. Its warnings and its cycle time go into `plan`.
  [[nodiscard]] Export make(const Input& input, Plan& plan) const;

 private:
  const Request* request_;
  ExportOptions options_;
  std::map<Unit, std::vector<Tool>> tools_;     ///< The tool table as it was read for each unit.
  std::map<std::string, std::string> writers_;  ///< The input that each path is taken by.
};

}  // namespace drillpath::cli
