#pragma once

#include <span>
#include <utility>
#include <vector>

#include "solvers/proof/terms/lineup.hpp"

namespace drillpath::proof {

/// Multiples of some vertices' equations, "two edges here", that are taken off a constraint. It then says the same with
/// far fewer entries.
using Thinning = std::vector<std::pair<Node, int>>;

/// Works out what constraints say of some edges.
class Coefficients {
 public:
  Coefficients(Node vertices, std::span<const Leg> legs);

  /// Begins a row.
  void add(std::span<const Term> terms);
  void take_off(const Thinning& thinning);
  /// Finds a thinning for the row, and takes it off.
  [[nodiscard]] Thinning thin();

  /// Ends the row: calls `visit(index of the leg, coefficient)` for each that is not 0.
  template <class Visit>
  void drain(Visit visit) {
    for (const Node leg : touched_) {
      if (const int value = std::exchange(values_[leg], 0); value != 0) visit(leg, value);
    }
    touched_.clear();
  }

  /// How many edges it has looked at.
  [[nodiscard]] double steps() const { return static_cast<double>(steps_); }

 private:
  struct End {
    Node other;
    Node leg;
  };

  [[nodiscard]] std::span<const End> ends(Node vertex) const {
    return {ends_.data() + starts_[vertex], starts_[vertex + 1] - starts_[vertex]};
  }
  void change(Node leg, int amount);
  [[nodiscard]] int commonest(Node vertex) const;

  std::span<const Leg> legs_;
  std::vector<End> ends_;
  std::vector<Node> starts_;
  std::vector<int> values_;
  std::vector<Node> touched_;  ///< With repeats.
  std::vector<char> marked_;
  std::size_t steps_ = 0;
};

}  // namespace drillpath::proof
