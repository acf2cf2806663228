// Branching on one edge is weak on a grid or in a cluster, where the next edge does as well. So the sets of the cuts
// are offered too: a tour either passes through a set in one go, or comes back to it (Clochard and Naddef, 1993).

#include "solvers/proof/splits.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "solvers/tuning.hpp"

namespace drillpath::proof {
namespace {

struct Offer {
  double promise;
  Constraint split;
};

/// 1 midway between the constraint and its opposite, and 0 at either.
double balance(const Solution& solution, const Constraint& split) { return 1 - std::abs(solution.slack(split) + 1); }

void take_best(std::vector<Offer> offers, std::size_t count, std::vector<Constraint>& splits) {
  std::stable_sort(offers.begin(), offers.end(), [](const Offer& a, const Offer& b) { return a.promise > b.promise; });
  for (Offer& offer : offers) {
    if (count == 0) return;
    if (std::find(splits.begin(), splits.end(), offer.split) != splits.end()) continue;
    splits.push_back(std::move(offer.split));
    --count;
  }
}

}  // namespace

std::vector<Constraint> likely_splits(const Lineup& lineup, const Solution& solution, const Duals& duals) {
  const auto offer = [&](std::vector<Offer>& offers, Constraint split, double weight) {
    const double even = balance(solution, split);
    if (even > tuning::least_balance) offers.push_back({even * even * weight, std::move(split)});
  };
  std::vector<Offer> edges;
  for (const auto& [a, b, x] : solution.shares()) {
    if (is_fractional(x))
      offer(edges, {{{VertexSet({{a, a + 1}, {b, b + 1}})}}, 4}, 1 + static_cast<double>(lineup.leg(a, b)->cost));
  }
  std::map<VertexSet, double> weights;
  for (const auto& [constraint, dual] : duals.constraints) {
    for (const Term& term : constraint->terms) weights[term.set] += std::abs(dual);
  }
  std::vector<Offer> sets;
  for (const auto& [set, weight] : weights) {
    if (set.size() > 2) offer(sets, {{{set}}, 2 * static_cast<int>(solution.border(set) / 2) + 2}, weight);
  }
  std::vector<Constraint> splits;
  take_best(std::move(sets), tuning::tried_sets, splits);
  take_best(std::move(edges), tuning::tried_splits - splits.size(), splits);
  return splits;
}

}  // namespace drillpath::proof
