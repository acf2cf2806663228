#include "solvers/classic/assignment.hpp"

#include <utility>

namespace drillpath {

Assignment::Assignment(CostMatrix costs)
    : costs_(std::move(costs)),
      next_(static_cast<std::size_t>(costs_.rows()), no_node),
      previous_(next_),
      row_price_(next_.size()),
      column_price_(next_.size()) {}

bool Assignment::complete(const Budget& budget) {
  for (Node node = 0; node < next_.size(); ++node) {
    if (next_[node] == no_node && (budget.expired() || !augment(node))) return false;
  }
  return true;
}

void Assignment::forbid_arc_from(Node from) {
  const Node to = std::exchange(next_[from], no_node);
  previous_[to] = no_node;
  costs_(from, to) = forbidden;
}

bool Assignment::augment(Node start) {
  const auto size = static_cast<Node>(next_.size());
  std::vector<Cost> distance(size, 2 * forbidden);
  std::vector<Node> reached_from(size);
  std::vector<char> settled(size);
  Node column = no_node;
  Cost reach = 0;
  for (Node row = start; row != no_node; row = previous_[column]) {
    column = no_node;
    for (Node to = 0; to < size; ++to) {
      if (settled[to] != 0) continue;
      const Cost through_row = reach + costs_(row, to) - row_price_[row] - column_price_[to];
      if (through_row < distance[to]) {
        distance[to] = through_row;
        reached_from[to] = row;
      }
      if (column == no_node || distance[to] < distance[column]) column = to;
    }
    reach = distance[column];
    if (reach >= forbidden / 2) return false;
    settled[column] = 1;
  }

  row_price_[start] += reach;
  for (Node to = 0; to < size; ++to) {
    if (settled[to] == 0 || to == column) continue;
    row_price_[previous_[to]] += reach - distance[to];
    column_price_[to] -= reach - distance[to];
  }
  while (column != no_node) {
    previous_[column] = reached_from[column];
    column = std::exchange(next_[reached_from[column]], column);
  }
  return true;
}

}  // namespace drillpath
