#pragma once

#include <functional>
#include <utility>

#include "model/problem.hpp"

namespace drillpath {

/// Where a solver says what its best route costs so far. By default nobody listens.
class Progress {
 public:
  Progress() = default;
  explicit Progress(std::function<void(Cost)> listener) : listener_(std::move(listener)) {}

  /// Not from two threads at once.
  void report(Cost cost) const {
    if (listener_) listener_(cost);
  }

 private:
  std::function<void(Cost)> listener_;
};

}  // namespace drillpath
