#pragma once

#include <span>
#include <vector>

#include "solvers/classic/cost_matrix.hpp"
#include "solvers/solver.hpp"

namespace drillpath {

/// A path that grows one hole at a time, and knows the nearest hole not yet drilled.
class Walk {
 public:
  /// `neighbours` holds, for each node in turn, its nearest holes in order: the same number for each.
  Walk(const CostMatrix& costs, std::span<const Node> neighbours, Node holes, Node start);

  [[nodiscard]] Node position() const { return route_.back(); }
  [[nodiscard]] std::size_t holes_left() const { return left_.size(); }
  [[nodiscard]] Cost cost(Node from, Node to) const { return (*costs_)(from, to); }
  [[nodiscard]] const Route& route() const { return route_; }

  /// The undrilled hole nearest to `from`, other than `from` and `except`. Ties go to the hole listed first.
  [[nodiscard]] Node nearest(Node from, Node except = no_node) const;

  void go_to(Node node);

 private:
  const CostMatrix* costs_;
  std::span<const Node> neighbours_;
  std::size_t per_node_;
  Route route_;
  std::vector<Node> left_;
  std::vector<Node> place_;  ///< A hole's index in left_, or no_node once it is drilled.
};

/// Chooses the next hole of a walk.
using Rule = Node (*)(const Walk&);

enum class Starts { first_hole, every_hole };

/// The best walk by `rule`. Where the problem has an entry, that is the only start.
[[nodiscard]] Outcome best_walk(const Problem& problem, Rule rule, Starts starts, const Progress& progress,
                                const Budget& budget, Workers& workers);

}  // namespace drillpath
