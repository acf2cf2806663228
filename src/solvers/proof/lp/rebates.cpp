// An edge crosses a set's border if the set holds one of its ends and not both. So its rebate is the prices of its
// ends, less twice the duals of the sets that hold both. From one vertex to the next only a few sets begin or end,
// which makes that last sum a running total, and most blocks of edges can be judged at a glance.

#include "solvers/proof/lp/rebates.hpp"

#include <algorithm>
#include <numeric>

namespace drillpath::proof {

Rebates::Rebates(const Lineup& lineup) : price_steps_(lineup.size() + 1), turns_(lineup.size() + 1) {
  for (Node layer = 0; layer <= lineup.graph().layers(); ++layer) {
    const Stretch all = lineup.layer(layer);
    for (Node place = all.first; place < all.last; ++place) {
      const Point at = lineup.graph().point(lineup.vertex(place));
      if ((place - all.first) % block_size == 0) blocks_.push_back({{place, place}, layer, at, at});
      Block& block = blocks_.back();
      ++block.stretch.last;
      block.low = {std::min(block.low.x, at.x), std::min(block.low.y, at.y)};
      block.high = {std::max(block.high.x, at.x), std::max(block.high.y, at.y)};
      block_of_.push_back(static_cast<Node>(blocks_.size() - 1));
    }
  }
}

void Rebates::add(Node vertex, Fine dual) {
  price_steps_[vertex] += dual;
  price_steps_[vertex + 1] -= dual;
}

void Rebates::add(const VertexSet& set, Fine dual) {
  for (const Stretch stretch : set.stretches()) {
    price_steps_[stretch.first] += dual;
    price_steps_[stretch.last] -= dual;
    turns_[stretch.first].push_back({&set, dual});
    turns_[stretch.last].push_back({&set, -dual});
  }
}

Rebates::Sweep::Sweep(const Rebates& rebates)
    : rebates_(&rebates),
      prices_(rebates.price_steps_.size()),
      steps_(rebates.block_of_.size()),
      block_steps_(rebates.blocks_.size()) {
  std::partial_sum(rebates.price_steps_.begin(), rebates.price_steps_.end(), prices_.begin());
  for (const Block& block : rebates.blocks_)
    dearest_.push_back(*std::max_element(prices_.begin() + block.stretch.first, prices_.begin() + block.stretch.last));
}

void Rebates::Sweep::step(Node at, Fine by) {
  if (at == steps_.size()) return;
  Steps& block = block_steps_[rebates_->block_of_[at]];
  block.sum += by;
  block.falls += std::min<Fine>(0, steps_[at] + by) - std::min<Fine>(0, steps_[at]);
  steps_[at] += by;
}

void Rebates::Sweep::start_from(Node a) {
  for (const auto& [set, dual] : rebates_->turns_[a]) {
    for (const Stretch stretch : set->stretches()) {
      step(stretch.first, 2 * dual);
      step(stretch.last, -2 * dual);
    }
  }
  a_ = a;
  summed_ = 0;
  shared_ = 0;
}

void Rebates::Sweep::advance(Node to) {
  while (summed_ < to) {
    const Node block = rebates_->block_of_[summed_];
    const Stretch stretch = rebates_->blocks_[block].stretch;
    if (summed_ == stretch.first && stretch.last <= to) {
      shared_ += block_steps_[block].sum;
      summed_ = stretch.last;
    } else {
      for (; summed_ < std::min(to, stretch.last); ++summed_) shared_ += steps_[summed_];
    }
  }
}

Fine Rebates::Sweep::to(Node b) {
  advance(b + 1);
  return prices_[a_] + prices_[b] - shared_;
}

Fine Rebates::Sweep::most_in(const Block& block) {
  advance(block.stretch.first);
  const Node index = rebates_->block_of_[block.stretch.first];
  return prices_[a_] + dearest_[index] - shared_ - block_steps_[index].falls;
}

}  // namespace drillpath::proof
