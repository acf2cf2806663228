#pragma once

#include <vector>

#include "solvers/proof/cuts/support.hpp"
#include "solvers/proof/terms/meter.hpp"

namespace drillpath::proof {

/// Minimum cuts of a support, by shortest augmenting paths. A search touches only the nodes near its source.
class Flow {
 public:
  Flow(const Support& support, Meter& meter);

  /// The least shares that part `source` from the nodes marked in `sinks`, or `enough` if that is less.
  [[nodiscard]] double cut(Node source, const std::vector<char>& sinks, double enough);
  /// The source's side of the last cut, if that was below `enough`.
  [[nodiscard]] const Nodes& side() const { return reached_; }
  [[nodiscard]] bool is_on_side(Node node) const { return visits_[node] == visit_; }

 private:
  [[nodiscard]] Node find_path(Node source, const std::vector<char>& sinks);
  [[nodiscard]] Node tail(Node arc) const;

  const Support* support_;
  Meter* meter_;
  std::vector<double> room_;  ///< Of each arc.
  Nodes used_;                ///< Arcs whose room has changed.
  Nodes reached_;
  Nodes reached_by_;
  Nodes visits_;
  Node visit_ = 0;
};

}  // namespace drillpath::proof
