#include "solvers/proof/terms/vertex_set.hpp"

#include <utility>

namespace drillpath::proof {

VertexSet::VertexSet(std::vector<Stretch> stretches) {
  if (!std::is_sorted(stretches.begin(), stretches.end())) std::sort(stretches.begin(), stretches.end());
  for (const Stretch stretch : stretches) {
    if (stretch.first >= stretch.last) continue;
    if (stretches_.empty() || stretches_.back().last < stretch.first) stretches_.push_back(stretch);
    stretches_.back().last = std::max(stretches_.back().last, stretch.last);
  }
}

Node VertexSet::size() const {
  Node size = 0;
  for (const Stretch stretch : stretches_) size += stretch.last - stretch.first;
  return size;
}

VertexSet VertexSet::with(const VertexSet& other) const {
  std::vector<Stretch> both = stretches_;
  both.insert(both.end(), other.stretches_.begin(), other.stretches_.end());
  return VertexSet(std::move(both));
}

VertexSet VertexSet::complement(Node all) const {
  std::vector<Stretch> gaps{{0, all}};
  for (const Stretch stretch : stretches_) {
    gaps.back().last = stretch.first;
    gaps.push_back({stretch.last, all});
  }
  return VertexSet(std::move(gaps));
}

VertexSet VertexSet::smaller_side(Node all) const {
  return 2 * size() + (contains(0) ? 1 : 0) > all ? complement(all) : *this;
}

}  // namespace drillpath::proof
