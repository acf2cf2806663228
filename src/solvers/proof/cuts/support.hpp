#pragma once

#include <span>
#include <vector>

#include "solvers/proof/terms/meter.hpp"
#include "solvers/proof/terms/solution.hpp"

namespace drillpath::proof {

/// The edges that a solution has a share of, between nodes that each stand for one vertex or several.
class Support {
 public:
  /// Arcs 2i and 2i + 1 are the two directions of share i.
  struct Arc {
    Node to;
    Node index;
    double x;
  };

  /// Shares between the same nodes are added up, and those within a node dropped.
  Support(Node size, std::span<const Share> shares);

  [[nodiscard]] Node size() const { return static_cast<Node>(starts_.size() - 1); }
  [[nodiscard]] std::span<const Share> shares() const { return shares_; }
  /// Those of a whole edge or more.
  [[nodiscard]] std::vector<Share> whole_shares() const;
  [[nodiscard]] std::span<const Arc> arcs(Node node) const {
    return {arcs_.data() + starts_[node], starts_[node + 1] - starts_[node]};
  }

 private:
  std::vector<Share> shares_;
  std::vector<Arc> arcs_;
  std::vector<Node> starts_;
};

/// Nodes of a support, in no order.
using Nodes = std::vector<Node>;

/// The connected parts that the fractional shares form.
[[nodiscard]] std::vector<Nodes> fractional_parts(const Support& support);

/// A support in which groups of another's nodes have become one node each.
class Shrunk {
 public:
  /// With each node by itself.
  explicit Shrunk(const Support& whole);

  [[nodiscard]] const Support& support() const { return support_; }
  /// The nodes of the whole that these hold.
  [[nodiscard]] Nodes expand(std::span<const Node> nodes) const;

  /// Makes the two ends of each of the shares one node. False if there are none, or the meter has run out.
  bool merge(std::span<const Share> shares, Meter& meter);
  /// Merges the ends of each whole edge that a third node has a whole edge's worth with, until there is none. That
  /// leaves one edge of each path, and a broken solution stays broken (Padberg and Rinaldi, 1990).
  void merge_safely(Meter& meter);

 private:
  Support support_;
  Nodes holders_;  ///< For each node of the whole, the node here that holds it.
  Nodes members_;  ///< The whole's nodes, holder by holder.
  Nodes starts_;
};

}  // namespace drillpath::proof
