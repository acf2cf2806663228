#include "solvers/proof/cuts/tightener.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "solvers/tuning.hpp"

namespace drillpath::proof {

Tightener::Tightener(const Support& support, Meter& meter)
    : support_(&support), meter_(&meter), places_(support.size()) {}

void Tightener::know(Node node) {
  if (!std::exchange(places_[node].known, true)) nodes_.push_back(node);
}

/// Returns the comb's slack.
double Tightener::load(const Comb& comb) {
  halves_.assign(comb.teeth.size(), {0, 0});
  for (const Node node : comb.handle) {
    know(node);
    places_[node].in_handle = true;
  }
  for (Node tooth = 0; tooth < comb.teeth.size(); ++tooth) {
    for (const Node node : comb.teeth[tooth]) {
      know(node);
      places_[node].tooth = tooth;
      ++halves_[tooth][places_[node].in_handle ? 1 : 0];
    }
  }
  double slack = -comb.least();
  moves_.clear();
  Nodes rim;
  for (const Node node : nodes_) {
    const Place& place = places_[node];
    for (const Support::Arc& arc : support_->arcs(node)) {
      const Place& other = places_[arc.to];
      const int borders = (place.in_handle && !other.in_handle ? 1 : 0) +
                          (place.tooth != no_tooth && place.tooth != other.tooth ? 1 : 0);
      slack += borders * arc.x;
      if (borders > 0) rim.insert(rim.end(), {node, arc.to});
    }
  }
  const Node begun = order_;
  for (const Node node : rim) {
    if (places_[node].version <= begun) offer_moves(node);
  }
  meter_->spend(tuning::handle_work * static_cast<double>(nodes_.size()));
  return slack;
}

double Tightener::gain(Node node, Node to) const {
  const Place& place = places_[node];
  double gain = 0;
  for (const Support::Arc& arc : support_->arcs(node)) {
    const Place& other = places_[arc.to];
    if (to == other_side) {
      gain += other.in_handle != place.in_handle ? arc.x : -arc.x;
      continue;
    }
    if (place.tooth != no_tooth) gain += other.tooth != place.tooth ? arc.x : -arc.x;
    if (to != no_tooth) gain += other.tooth == to ? arc.x : -arc.x;
  }
  return gain;
}

void Tightener::offer_moves(Node node) {
  Place& place = places_[node];
  place.version = ++order_;
  meter_->spend(tuning::move_work);
  const auto offer = [&](Node to) {
    const double gained = gain(node, to);
    if (gained < -tuning::worst_comb_move) return;
    constexpr double steps = 1e4;
    moves_.push_back({static_cast<int>(std::floor(gained * steps + 0.5)), order_, node, to});
    std::push_heap(moves_.begin(), moves_.end());
  };
  if (!place.moved[1]) offer(other_side);
  if (place.moved[0]) return;
  if (place.tooth != no_tooth) offer(no_tooth);
  for (const Support::Arc& arc : support_->arcs(node)) {
    if (const Node tooth = places_[arc.to].tooth; tooth != no_tooth && tooth != place.tooth) offer(tooth);
  }
}

Node Tightener::make(Node node, Node to) {
  know(node);
  Place& place = places_[node];
  const auto count = [&](int step) {
    if (place.tooth != no_tooth) halves_[place.tooth][place.in_handle ? 1 : 0] += step;
  };
  count(-1);
  if (to == other_side) place.in_handle = !place.in_handle;
  const Node back = to == other_side ? to : std::exchange(place.tooth, to);
  count(1);
  return back;
}

Comb Tightener::unload() {
  Comb comb{{}, std::vector<Nodes>(halves_.size())};
  for (const Node node : nodes_) {
    const Place place = std::exchange(places_[node], {});
    if (place.in_handle) comb.handle.push_back(node);
    if (place.tooth != no_tooth) comb.teeth[place.tooth].push_back(node);
  }
  nodes_.clear();
  return comb;
}

// The best move is made even if it loses a little, but each node moves once only. Those after the best state are taken
// back.
std::optional<Comb> Tightener::tighten(const Comb& comb) {
  double slack = load(comb);
  double best = slack;
  std::vector<std::pair<Node, Node>> since_best;
  while (!moves_.empty() && since_best.size() < tuning::idle_comb_moves && best > share_noise - 1) {
    std::pop_heap(moves_.begin(), moves_.end());
    const Move move = moves_.back();
    moves_.pop_back();
    Place& place = places_[move.node];
    const bool holds_tooth = place.tooth != no_tooth && halves_[place.tooth][place.in_handle ? 1 : 0] == 1;
    if (move.order != place.version || holds_tooth) continue;
    slack -= gain(move.node, move.to);
    since_best.emplace_back(move.node, make(move.node, move.to));
    place.moved[move.to == other_side ? 1 : 0] = true;
    if (slack < best - share_noise) {
      best = slack;
      since_best.clear();
    }
    offer_moves(move.node);
    for (const Support::Arc& arc : support_->arcs(move.node)) offer_moves(arc.to);
  }
  for (auto move = since_best.rbegin(); move != since_best.rend(); ++move) make(move->first, move->second);
  Comb tightened = unload();
  if (best > -tuning::least_violation) return std::nullopt;
  return tightened;
}

}  // namespace drillpath::proof
