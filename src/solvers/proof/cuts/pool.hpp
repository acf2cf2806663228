#pragma once

#include <cstddef>
#include <set>
#include <vector>

#include "solvers/proof/terms/meter.hpp"
#include "solvers/proof/terms/solution.hpp"

namespace drillpath::proof {

/// A cut, and what a solution lacks to meet it or has to spare.
struct Rated {
  SharedConstraint cut;
  double slack;
};

/// The cuts of one layer that the program has been given. They hold in every branch, and finding one here is far
/// quicker than finding it again.
class Pool {
 public:
  /// Returns the pool's own copy. If it is full, it forgets those that have not been tight for longest.
  SharedConstraint keep(SharedConstraint cut);

  /// The cuts whose slack is below `most_slack`, the least first.
  [[nodiscard]] std::vector<Rated> rate(const Solution& solution, double most_slack, Meter& meter);

 private:
  struct Entry {
    SharedConstraint cut;
    std::size_t last_tight;
  };
  struct ByContent {
    bool operator()(const SharedConstraint& a, const SharedConstraint& b) const { return *a < *b; }
  };

  std::vector<Entry> entries_;
  std::set<SharedConstraint, ByContent> known_;
  std::size_t ratings_ = 0;
};

}  // namespace drillpath::proof
