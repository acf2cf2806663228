#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "solvers/proof/terms/lineup.hpp"

namespace drillpath::proof {

/// A cost in the small unit of a certificate.
using Fine = std::int64_t;

/// What duals take off the cost of each edge: those of its two ends, and of the sets whose border it crosses.
class Rebates {
 public:
  static constexpr Node block_size = 16;

  /// Consecutive vertices of one layer, and the box around them.
  struct Block {
    Stretch stretch;
    Node layer;
    Point low;
    Point high;
  };

  explicit Rebates(const Lineup& lineup);

  void add(Node vertex, Fine dual);
  /// `set` must outlive it.
  void add(const VertexSet& set, Fine dual);

  /// Goes through the edges in order, by their lower end and then by their upper one.
  class Sweep;

 private:
  /// From one vertex on, the vertices of `set` have `dual` more in common with it.
  struct Turn {
    const VertexSet* set;
    Fine dual;
  };

  std::vector<Block> blocks_;
  std::vector<Node> block_of_;
  std::vector<Fine> price_steps_;  ///< From each vertex's price to the next: its own dual and those of its sets.
  std::vector<std::vector<Turn>> turns_;
};

class Rebates::Sweep {
 public:
  explicit Sweep(const Rebates& rebates);

  /// The lower end of the edges that follow. It must be called for 0, 1, 2 and so on.
  void start_from(Node a);
  /// Its own block, and those after it.
  [[nodiscard]] std::span<const Block> blocks_ahead() const {
    return std::span(rebates_->blocks_).subspan(rebates_->block_of_[a_]);
  }

  /// For an upper end that is no lower than the last one.
  [[nodiscard]] Fine to(Node b);
  /// No edge into the block, which lies ahead of those so far, has more.
  [[nodiscard]] Fine most_in(const Block& block);

 private:
  /// The steps in one block.
  struct Steps {
    Fine sum = 0;
    Fine falls = 0;  ///< The sum of the negative ones.
  };

  void step(Node at, Fine by);
  void advance(Node to);

  const Rebates* rebates_;
  std::vector<Fine> prices_;
  std::vector<Fine> dearest_;  ///< The highest price in each block.
  std::vector<Fine> steps_;    ///< Their sum up to a vertex is twice the duals of the sets that hold it and a_.
  std::vector<Steps> block_steps_;
  Node a_ = 0;
  Node summed_ = 0;  ///< The steps before this are in shared_.
  Fine shared_ = 0;
};

}  // namespace drillpath::proof
