#pragma once

#include <atomic>
#include <condition_variable>
#include <mutex>
#include <thread>

#include "drillpath/options.hpp"

namespace drillpath::cli {

/// While it lives, shows on a terminal the best result so far, from the first second on. In a pipe it does nothing.
class ProgressLine {
 public:
  /// Makes `options` report to it.
  ProgressLine(const Job& job, SolveOptions& options, bool quiet);
  ~ProgressLine();
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ProgressLine(ProgressLine&&) = delete;
  ProgressLine& operator=(ProgressLine&&) = delete;

 private:
  void show(const Job& job, bool timed);

  std::atomic<double> best_ = -1;
  std::mutex mutex_;
  std::condition_variable finished_;
  bool done_ = false;
  std::thread thread_;
};

}  // namespace drillpath::cli
