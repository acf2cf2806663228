#pragma once

#include <span>
#include <vector>

#include "solvers/proof/terms/constraint.hpp"

namespace drillpath::proof {

/// The share `x` of an edge, in a solution of the linear program.
struct Share {
  Node a;
  Node b;
  double x;
};

/// A share this near to 0 or 1 counts as that.
inline constexpr double share_noise = 1e-6;

[[nodiscard]] inline bool is_fractional(double x) { return x > share_noise && x < 1 - share_noise; }

/// What the linear program takes for a tour: a share of each edge, with two edges' worth at each vertex.
class Solution {
 public:
  Solution(Node vertices, std::vector<Share> shares);

  [[nodiscard]] Node vertices() const { return static_cast<Node>(starts_.size() - 1); }
  /// Those above 0.
  [[nodiscard]] std::span<const Share> shares() const { return shares_; }
  [[nodiscard]] bool is_whole() const;

  /// The shares of the edges that leave the set.
  [[nodiscard]] double border(const VertexSet& set) const;
  [[nodiscard]] double sum(std::span<const Term> terms) const;
  /// Negative if the constraint is broken.
  [[nodiscard]] double slack(const Constraint& constraint) const { return sum(constraint.terms) - constraint.least; }

 private:
  struct Change {
    Node to;
    double x;
  };

  std::vector<Share> shares_;
  std::vector<Change> changes_;  ///< How it differs from the cycle 0, 1, 2, ..., vertex by vertex. Mostly it does not.
  std::vector<Node> starts_;
};

}  // namespace drillpath::proof
