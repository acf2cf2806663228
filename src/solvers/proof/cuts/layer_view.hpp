#pragma once

#include <array>
#include <optional>
#include <span>

#include "solvers/proof/cuts/comb.hpp"
#include "solvers/proof/terms/lineup.hpp"

namespace drillpath::proof {

/// One layer as a tour problem of its own: its vertices, one node for all that comes before it, and one for all that
/// comes after. A solution is a mix of tours if it is one in each of these, so cuts are sought layer by layer.
class LayerView {
 public:
  LayerView(const Lineup& lineup, Node layer);

  [[nodiscard]] Node size() const { return size_; }
  [[nodiscard]] Support support_of(const Solution& solution) const;

  [[nodiscard]] VertexSet vertices_of(std::span<const Node> nodes) const;
  [[nodiscard]] Constraint subtour_cut(std::span<const Node> nodes) const;
  /// Throws std::logic_error unless it is a comb.
  [[nodiscard]] Constraint comb_cut(const Comb& comb) const;
  /// The way back.
  [[nodiscard]] Comb comb_of(const Constraint& cut) const;

 private:
  [[nodiscard]] Node node_of(Node vertex) const;
  [[nodiscard]] Nodes nodes_of(const VertexSet& set) const;

  Node vertices_;
  Stretch own_;
  std::array<VertexSet, 2> outside_;
  Node size_;
};

}  // namespace drillpath::proof
