#pragma once

#include <vector>

#include "solvers/classic/cost_matrix.hpp"
#include "solvers/classic/successors.hpp"

namespace drillpath {

/// The cheapest cover of the nodes by cycles, by shortest augmenting paths (the Hungarian method).
class Assignment {
 public:
  explicit Assignment(CostMatrix costs);

  /// Gives a successor to each node that lacks one, in O(n²) each. False if no cover exists or time is up.
  [[nodiscard]] bool complete(const Budget& budget);

  /// Bans the arc out of `from` in the present cover, which complete() then mends.
  void forbid_arc_from(Node from);

  [[nodiscard]] const Successors& successors() const { return next_; }

 private:
  [[nodiscard]] bool augment(Node start);

  CostMatrix costs_;
  Successors next_;
  std::vector<Node> previous_;
  std::vector<Cost> row_price_;
  std::vector<Cost> column_price_;
};

}  // namespace drillpath
