#pragma once

#include <compare>
#include <cstddef>
#include <memory>
#include <vector>

#include "solvers/proof/terms/vertex_set.hpp"

namespace drillpath::proof {

/// `weight` times the number of a tour's edges that cross the border of `set`. That number is even.
struct Term {
  VertexSet set;
  int weight = 1;
  friend auto operator<=>(const Term&, const Term&) = default;
};

/// The one form of every cut, of the order of the tools, and of each side of a branching: the terms add up to at least
/// `least`.
struct Constraint {
  std::vector<Term> terms{};
  int least = 0;
  bool equation = false;    ///< They add up to no more than that either.
  std::size_t handles = 0;  ///< Of a comb: so many terms are its handles, and the teeth follow.
  friend auto operator<=>(const Constraint&, const Constraint&) = default;
};

/// The pool, the program and the open branches all refer to one copy.
using SharedConstraint = std::shared_ptr<const Constraint>;

/// Terms that add up to twice the number of edges from one set to the other. The sets must not meet.
[[nodiscard]] inline std::vector<Term> twice_between(const VertexSet& one, const VertexSet& other) {
  return {{one}, {other}, {one.with(other), -1}};
}

/// The tours that do not meet `constraint`, whose `least` must be even.
[[nodiscard]] inline Constraint opposite(Constraint constraint) {
  for (Term& term : constraint.terms) term.weight = -term.weight;
  constraint.least = 2 - constraint.least;
  return constraint;
}

}  // namespace drillpath::proof
