#include "solvers/proof/lp/coefficients.hpp"

#include <algorithm>
#include <numeric>

namespace drillpath::proof {

Coefficients::Coefficients(Node vertices, std::span<const Leg> legs)
    : legs_(legs), ends_(2 * legs.size()), starts_(vertices + 1), values_(legs.size()), marked_(vertices) {
  for (const Leg& leg : legs) {
    ++starts_[leg.a];
    ++starts_[leg.b];
  }
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  for (Node leg = 0; leg < legs.size(); ++leg) {
    ends_[--starts_[legs[leg].a]] = {legs[leg].b, leg};
    ends_[--starts_[legs[leg].b]] = {legs[leg].a, leg};
  }
}

void Coefficients::change(Node leg, int amount) {
  if (values_[leg] == 0) touched_.push_back(leg);
  values_[leg] += amount;
}

void Coefficients::add(std::span<const Term> terms) {
  for (const Term& term : terms) {
    const auto mark = [&](char inside) {
      for (const Stretch stretch : term.set.stretches())
        std::fill(marked_.begin() + stretch.first, marked_.begin() + stretch.last, inside);
    };
    mark(1);
    for (const Stretch stretch : term.set.stretches()) {
      steps_ += starts_[stretch.last] - starts_[stretch.first];
      for (Node i = starts_[stretch.first]; i < starts_[stretch.last]; ++i) {
        if (marked_[ends_[i].other] == 0) change(ends_[i].leg, term.weight);
      }
    }
    mark(0);
  }
}

void Coefficients::take_off(const Thinning& thinning) {
  for (const auto& [vertex, multiple] : thinning) {
    for (const End& end : ends(vertex)) change(end.leg, -multiple);
  }
}

/// The coefficient that more of the vertex's edges have than 0, or 0. The search is a majority vote among the others.
int Coefficients::commonest(Node vertex) const {
  int leader = 0;
  int lead = 0;
  for (const End& end : ends(vertex)) {
    const int value = values_[end.leg];
    if (value == 0) continue;
    if (lead == 0) leader = value;
    lead += value == leader ? 1 : -1;
  }
  int gain = 0;
  for (const End& end : ends(vertex)) gain += (values_[end.leg] == leader ? 1 : 0) - (values_[end.leg] == 0 ? 1 : 0);
  return gain > 0 ? leader : 0;
}

// Each step leaves fewer entries, so it ends.
Thinning Coefficients::thin() {
  std::vector<Node> waiting;
  const auto wake = [&](Node vertex) {
    if (std::exchange(marked_[vertex], 1) == 0) waiting.push_back(vertex);
  };
  for (const Node leg : touched_) {
    if (values_[leg] == 0) continue;
    wake(legs_[leg].a);
    wake(legs_[leg].b);
  }
  Thinning thinning;
  std::size_t next = 0;
  while (next < waiting.size()) {
    const Node vertex = waiting[next++];
    marked_[vertex] = 0;
    steps_ += 2 * ends(vertex).size();
    const int multiple = commonest(vertex);
    if (multiple == 0) continue;
    thinning.emplace_back(vertex, multiple);
    for (const End& end : ends(vertex)) {
      change(end.leg, -multiple);
      if (values_[end.leg] != 0) wake(end.other);
    }
  }
  return thinning;
}

}  // namespace drillpath::proof
