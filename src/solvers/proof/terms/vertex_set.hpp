#pragma once

#include <algorithm>
#include <compare>
#include <span>
#include <vector>

#include "model/problem.hpp"

namespace drillpath::proof {

/// The vertices [first, last).
struct Stretch {
  Node first;
  Node last;
  friend auto operator<=>(const Stretch&, const Stretch&) = default;
};

/// A set of vertices that are numbered along a good tour. The sets that matter to a proof are then a few stretches.
class VertexSet {
 public:
  VertexSet() = default;
  /// The union of `stretches`, which may overlap or be empty.
  explicit VertexSet(std::vector<Stretch> stretches);

  [[nodiscard]] std::span<const Stretch> stretches() const { return stretches_; }
  [[nodiscard]] bool empty() const { return stretches_.empty(); }
  [[nodiscard]] Node size() const;
  [[nodiscard]] bool contains(Node vertex) const {
    return std::any_of(stretches_.begin(), stretches_.end(),
                       [&](Stretch stretch) { return vertex - stretch.first < stretch.last - stretch.first; });
  }

  [[nodiscard]] VertexSet with(const VertexSet& other) const;
  /// The rest of the vertices [0, all).
  [[nodiscard]] VertexSet complement(Node all) const;
  /// The set or its complement, which have the same border; the same one for both.
  [[nodiscard]] VertexSet smaller_side(Node all) const;

  template <class Visit>
  void for_each(Visit visit) const {
    for (const Stretch stretch : stretches_) {
      for (Node vertex = stretch.first; vertex < stretch.last; ++vertex) visit(vertex);
    }
  }

  friend auto operator<=>(const VertexSet&, const VertexSet&) = default;

 private:
  std::vector<Stretch> stretches_;  ///< In order, with a gap between each two.
};

}  // namespace drillpath::proof
