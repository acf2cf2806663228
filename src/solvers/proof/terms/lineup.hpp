#pragma once

#include <array>
#include <compare>
#include <optional>
#include <span>
#include <vector>

#include "solvers/graph/graph.hpp"
#include "solvers/proof/terms/constraint.hpp"

namespace drillpath::proof {

/// An edge of a lineup, with `a` below `b`, and its cost without tolls.
struct Leg {
  Node a;
  Node b;
  Cost cost;
  friend auto operator<=>(const Leg&, const Leg&) = default;
};

/// A graph as the proof sees it: its vertices numbered along a good tour, and with constraints in place of tolls.
/// Each layer keeps its range of numbers.
class Lineup {
 public:
  /// `graph` must outlive it.
  Lineup(const Graph& graph, std::span<const Node> tour);

  [[nodiscard]] const Graph& graph() const { return *graph_; }
  [[nodiscard]] Node size() const { return graph_->size(); }
  /// From a number here to the graph's, and back.
  [[nodiscard]] Node vertex(Node place) const { return vertices_[place]; }
  [[nodiscard]] Node place(Node vertex) const { return places_[vertex]; }

  /// The vertices of a layer, or the terminals for the graph's layers().
  [[nodiscard]] Stretch layer(Node layer) const;
  /// Whether some tour may have an edge between two layers, `one` being no later than `other`.
  [[nodiscard]] bool adjoin(Node one, Node other) const;
  /// Nothing if no tour has that edge.
  [[nodiscard]] std::optional<Leg> leg(Node a, Node b) const;
  /// The cost between two places without tolls, whether or not a tour may have that edge.
  [[nodiscard]] Cost distance(Node a, Node b) const { return toll_free(graph_->cost(vertex(a), vertex(b))); }
  /// Whether every tour has it.
  [[nodiscard]] bool is_fixed(const Leg& leg) const { return graph_->mate(vertex(leg.a)) == vertex(leg.b); }

  /// A tour passes from each layer to the next just once.
  [[nodiscard]] std::vector<Constraint> layer_order() const;
  /// The vertices outside a layer, in two sets: a tour enters the layer from one and leaves it to the other. Where they
  /// cannot be told apart the second is empty, and so is the first if the layer is the whole graph.
  [[nodiscard]] std::array<VertexSet, 2> outside(Node layer) const;

 private:
  const Graph* graph_;
  std::vector<Node> vertices_;
  std::vector<Node> places_;
};

}  // namespace drillpath::proof
