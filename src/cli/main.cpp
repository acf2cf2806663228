#include <csignal>
#include <iostream>

#include "cli/commands.hpp"

int main(int argc, char** argv) {
  using namespace drillpath::cli;
  std::ios::sync_with_stdio(false);
  // A closed pipe or a file past its size limit is to fail the write, so that we can clean up and say so.
  static_cast<void>(std::signal(SIGPIPE, SIG_IGN));
  static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));
  return static_cast<int>(guarded([&] {
    const Exit code = run({argv + 1, argv + argc});
    finish_output();
    return code;
  }));
}
