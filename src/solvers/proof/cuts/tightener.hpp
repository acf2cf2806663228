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
  static constexpr Node other_side = no_node - 1;

  struct Place {
    Node tooth = no_tooth;
    bool in_handle = false;
    bool known = false;           ///< It is in nodes_.
    std::array<bool, 2> moved{};  ///< Between teeth, and across the handle's border.
    Node version = 0;
  };

  /// A node goes to the tooth `to`, to no tooth, or to the other side of the handle's border.
  struct Move {
    int gain;    ///< In steps, so that nearly equal gains tie.
    Node order;  ///< Of equal moves the latest is made first, which follows a path to its end.
    Node node;
    Node to;
    friend auto operator<=>(const Move&, const Move&) = default;
  };

  [[nodiscard]] double load(const Comb& comb);
  [[nodiscard]] double gain(Node node, Node to) const;
  void offer_moves(Node node);
  /// Returns the move's `to` that takes it back.
  Node make(Node node, Node to);
  void know(Node node);
  [[nodiscard]] Comb unload();

  const Support* support_;
  Meter* meter_;
  std::vector<Place> places_;
  Nodes nodes_;                             ///< Those whose place is not the default.
  std::vector<std::array<int, 2>> halves_;  ///< Each tooth's nodes outside the handle and in it.
  std::vector<Move> moves_;                 ///< A heap.
  Node order_ = 0;
};

}  // namespace drillpath::proof
