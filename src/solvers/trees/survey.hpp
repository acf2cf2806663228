#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "model/workers.hpp"
#include "solvers/graph/candidates.hpp"
#include "solvers/trees/ascent.hpp"
#include "solvers/trees/ranking.hpp"

namespace drillpath {

/// What one ascent came to: its prices, and its edges with their usage.
struct Chart {
  std::vector<double> prices;
  std::vector<Edge> edges;
};

/// What is known about the edges of one graph. The search, the bound and the proof all draw on it, so that neighbours
/// are found and prices are raised once.
///
/// It holds a pool of likely edges, which begins as each vertex's neighbours, and grows by those that a check against
/// all edges finds missing and by those of good tours.
class Survey {
 public:
  /// With so many `nearest` neighbours for each point. They are incomplete if the budget expires.
  Survey(const Graph& graph, std::size_t nearest, const Budget& budget, Workers& workers);

  [[nodiscard]] const Graph& graph() const { return relaxation_.graph(); }
  [[nodiscard]] const Candidates& near() const { return near_; }
  /// How long the survey took to make: a measure of the machine's speed on this graph.
  [[nodiscard]] double seconds() const { return seconds_; }

  /// Adds the edges of these tours to the pool. An edge that they all have gets the usage `trust`.
  void learn(std::span<const std::vector<Node>> tours, double trust);

  /// An ascent on the pool, which must hold a tour. Safe to call from several threads.
  [[nodiscard]] Chart explore(std::size_t steps, const Budget& budget) const;

  /// The same, but the pool keeps what the checks find, and the prices become those of the bound.
  void settle(const AscentPlan& plan, const Budget& budget);
  [[nodiscard]] const Chart& settled() const { return settled_; }

  /// The pool's edges in the order of their promise under `chart`.
  [[nodiscard]] Ranking rank(const Chart& chart) const;

  /// The edges of the settled trees, and the `count` most promising at each vertex. `tour` is any tour.
  [[nodiscard]] std::vector<Edge> likely_edges(std::span<const Node> tour, std::size_t count) const;

  /// Held and Karp's bound at the settled prices, unless the budget expires or an earlier one was higher.
  void raise_bound(const Budget& budget);
  /// The bound after one more ascent, from the settled prices, on the pool and on `tour`, which is any tour. It leaves
  /// the pool as it is.
  std::optional<Cost> bound_from(std::span<const Node> tour, const AscentPlan& plan, const Budget& budget);
  /// No tour of the graph is cheaper.
  [[nodiscard]] std::optional<Cost> bound() const { return bound_; }
  /// The same, but known without raise_bound(): the assignment problem's bound for one-way costs.
  [[nodiscard]] std::optional<Cost> first_bound() const { return first_bound_; }
  /// For one-way costs, the edges of the cheapest cover by cycles.
  [[nodiscard]] std::span<const Edge> cover() const { return cover_; }

 private:
  void append_edges(const Candidates& candidates, std::vector<Edge>& edges) const;
  [[nodiscard]] std::vector<Edge> near_edges() const;
  [[nodiscard]] std::vector<Edge> pool_with(std::span<const Node> tour) const;

  Relaxation relaxation_;
  Candidates near_;
  std::vector<double> first_prices_;
  std::vector<Edge> cover_;
  std::vector<Edge> pool_;
  Chart settled_;
  std::optional<Cost> first_bound_;
  std::optional<Cost> bound_;
  double seconds_ = 0;
};

}  // namespace drillpath
