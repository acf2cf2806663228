#include "solvers/classic/walk.hpp"

#include <algorithm>
#include <atomic>
#include <mutex>
#include <numeric>
#include <utility>

namespace drillpath {
namespace {

/// Lists this short answer nearly every question, and the rest is a scan of the holes that are left.
constexpr Node neighbours_kept = 48;

std::vector<Node> sorted_neighbours(const CostMatrix& costs, Node holes, const Budget& budget, Workers& workers) {
  const std::size_t kept = std::min(holes, neighbours_kept);
  const auto nodes = static_cast<std::size_t>(costs.rows());
  std::vector<Node> neighbours(nodes * kept);
  workers.for_slices(nodes, [&](std::size_t begin, std::size_t end) {
    std::vector<std::pair<Cost, Node>> row(holes);
    for (auto from = static_cast<Node>(begin); from < end && !budget.expired(); ++from) {
      for (Node to = 0; to < holes; ++to) row[to] = {costs(from, to), to};
      std::partial_sort(row.begin(), row.begin() + static_cast<std::ptrdiff_t>(kept), row.end());
      for (std::size_t rank = 0; rank < kept; ++rank) neighbours[from * kept + rank] = row[rank].second;
    }
  });
  return neighbours;
}

}  // namespace

Walk::Walk(const CostMatrix& costs, std::span<const Node> neighbours, Node holes, Node start)
    : costs_(&costs),
      neighbours_(neighbours),
      per_node_(neighbours.size() / static_cast<std::size_t>(costs.rows())),
      left_(holes) {
  std::iota(left_.begin(), left_.end(), Node{0});
  place_ = left_;
  go_to(start);
}

Node Walk::nearest(Node from, Node except) const {
  for (const Node hole : neighbours_.subspan(from * per_node_, per_node_)) {
    if (place_[hole] != no_node && hole != from && hole != except) return hole;
  }
  std::pair<Cost, Node> best{forbidden, no_node};
  for (const Node hole : left_) {
    if (hole != from && hole != except) best = std::min(best, {cost(from, hole), hole});
  }
  return best.second;
}

void Walk::go_to(Node node) {
  route_.push_back(node);
  if (node >= place_.size()) return;
  left_[place_[node]] = left_.back();
  place_[left_.back()] = place_[node];
  left_.pop_back();
  place_[node] = no_node;
}

Outcome best_walk(const Problem& problem, Rule rule, Starts starts, const Progress& progress, const Budget& budget,
                  Workers& workers) {
  Outcome best{.route = problem.listed_route(), .cut_short = true};
  const auto costs = cost_matrix(problem, budget, workers);
  if (!costs) return best;
  const std::vector<Node> neighbours = sorted_neighbours(*costs, problem.holes(), budget, workers);

  const bool from_entry = problem.ends().entry.has_value();
  const std::size_t walks = from_entry || starts == Starts::first_hole ? 1 : problem.holes();
  std::pair<Cost, std::size_t> best_rank{forbidden, 0};
  std::size_t finished = 0;
  std::mutex mutex;
  workers.for_each(walks, [&, &matrix = *costs](std::size_t start, std::size_t) {
    if (budget.expired()) return;
    Walk walk(matrix, neighbours, problem.holes(), from_entry ? problem.dummy() : static_cast<Node>(start));
    while (walk.holes_left() > 0) walk.go_to(rule(walk));
    if (problem.has_dummy() && !from_entry) walk.go_to(problem.dummy());
    const std::pair rank{problem.cost(walk.route()), start};

    const std::lock_guard lock(mutex);
    ++finished;
    if (rank < best_rank) {
      best_rank = rank;
      best.route = walk.route();
      progress.report(rank.first);
    }
  });
  best.cut_short = finished < walks;
  return best;
}

}  // namespace drillpath
