#include "solvers/proof/terms/solution.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace drillpath::proof {

Solution::Solution(Node vertices, std::vector<Share> shares) : shares_(std::move(shares)), starts_(vertices + 1) {
  std::vector<Share> differences;
  std::vector<double> to_next(vertices);
  for (const auto& [a, b, x] : shares_) {
    if ((a + 1) % vertices == b) {
      to_next[a] = x;
    } else if ((b + 1) % vertices == a) {
      to_next[b] = x;
    } else {
      differences.push_back({a, b, x});
    }
  }
  for (Node vertex = 0; vertex < vertices; ++vertex) {
    if (to_next[vertex] < 1 - share_noise)
      differences.push_back({vertex, (vertex + 1) % vertices, to_next[vertex] - 1});
  }
  for (const Share& share : differences) {
    ++starts_[share.a];
    ++starts_[share.b];
  }
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  changes_.resize(starts_.back());
  for (const auto& [a, b, x] : differences) {
    changes_[--starts_[a]] = {b, x};
    changes_[--starts_[b]] = {a, x};
  }
}

bool Solution::is_whole() const {
  return std::none_of(shares_.begin(), shares_.end(), [](const Share& share) { return is_fractional(share.x); });
}

double Solution::border(const VertexSet& set) const {
  double border = set.contains(0) && set.contains(vertices() - 1) ? -2 : 0;
  for (const Stretch stretch : set.stretches()) {
    border += 2;
    for (Node i = starts_[stretch.first]; i < starts_[stretch.last]; ++i) {
      const Change& change = changes_[i];
      if ((change.to < stretch.first || change.to >= stretch.last) && !set.contains(change.to)) border += change.x;
    }
  }
  return border;
}

double Solution::sum(std::span<const Term> terms) const {
  double sum = 0;
  for (const Term& term : terms) sum += term.weight * border(term.set);
  return sum;
}

}  // namespace drillpath::proof
