#pragma once

#include <array>
#include <compare>
#include <optional>
#include <vector>

#include "solvers/proof/cuts/comb.hpp"
#include "solvers/proof/terms/meter.hpp"

namespace drillpath::proof {

/// Moves single nodes into and out of a comb's sets, to make it more broken. A solution that has just been cut off
/// tends to slip round the cut by a node or two, so old combs are the best source of new ones (Applegate, Bixby,
/// Chvatal and Cook, 2006, chapter 10).
class Tightener {
 public:
  Tightener(const Support& support, Meter& meter);

  /// The best comb nearby, if that is broken.
  [[nodiscard]] std::optional<Comb> tighten(const Comb& comb);

 private:
  static constexpr Node no_tooth = no_node;

  struct Seat {
    Node tooth = no_tooth;
    Node level = 0;  ///< The handles that it is in.
    friend auto operator<=>(const Seat&, const Seat&) = default;
  };

  struct Place {
    Seat seat;
    bool known = false;           ///< It is in nodes_.
    std::array<bool, 2> moved{};  ///< Between teeth, and between levels.
    Node version = 0;
  };

  struct Tooth {
    Levels levels{};
    double excess = -2;  ///< Its border, less one visit.
    int weight = 0;
  };

  struct Move {
    int gain;    ///< In steps, so that nearly equal gains tie.
    Node order;  ///< Of equal moves the latest is made first, which follows a path to its end.
    Node node;
    Seat to;
    friend auto operator<=>(const Move&, const Move&) = default;
  };

  [[nodiscard]] double load(const Comb& comb);
  [[nodiscard]] Tooth after(Node tooth, Node node, Seat to) const;
  /// Nothing if the move would leave no comb.
  [[nodiscard]] std::optional<double> gain(Node node, Seat to) const;
  void offer_moves(Node node);
  /// Returns the seat that the node had.
  Seat make(Node node, Seat to);
  void know(Node node);
  [[nodiscard]] Comb unload();

  const Support* support_;
  Meter* meter_;
  std::vector<Place> places_;
  Nodes nodes_;  ///< Those whose place is not the default.
  Node handles_ = 0;
  std::vector<Tooth> teeth_;
  std::vector<Move> moves_;  ///< A heap.
  Node order_ = 0;
};

}  // namespace drillpath::proof
