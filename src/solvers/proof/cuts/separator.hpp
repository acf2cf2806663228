#pragma once

#include <vector>

#include "model/random.hpp"
#include "solvers/proof/cuts/layer_view.hpp"
#include "solvers/proof/cuts/pool.hpp"

namespace drillpath::proof {

/// Finds cuts for one layer: constraints that every tour meets and that a solution breaks.
class Separator {
 public:
  /// `lineup` must outlive it.
  Separator(const Lineup& lineup, Node layer, Random random)
      : lineup_(&lineup), view_(lineup, layer), random_(random) {}

  /// The most promising few. If a solution has subtours in the layer there are some, unless the meter runs out.
  [[nodiscard]] std::vector<SharedConstraint> separate(const Solution& solution, Meter& meter);

 private:
  [[nodiscard]] double most_cuts() const;
  [[nodiscard]] double promise(const Rated& rated) const;
  [[nodiscard]] std::vector<SharedConstraint> best_of(const std::vector<Rated>& found);

  const Lineup* lineup_;
  LayerView view_;
  Pool pool_;
  Random random_;
};

}  // namespace drillpath::proof
