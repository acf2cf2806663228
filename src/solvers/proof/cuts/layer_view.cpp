#include "solvers/proof/cuts/layer_view.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

namespace drillpath::proof {
namespace {

bool is_comb(const Comb& comb, Node size) {
  constexpr unsigned char in_handle = 1;
  constexpr unsigned char in_tooth = 2;
  std::vector<unsigned char> marks(size);
  for (const Node node : comb.handle) marks[node] = in_handle;
  for (const Nodes& tooth : comb.teeth) {
    std::array<bool, 2> sides{};
    for (const Node node : tooth) {
      if (marks[node] == in_tooth) return false;
      sides[std::exchange(marks[node], in_tooth)] = true;
    }
    if (!sides[0] || !sides[1]) return false;
  }
  return comb.teeth.size() % 2 == 1;
}

}  // namespace

LayerView::LayerView(const Lineup& lineup, Node layer)
    : vertices_(lineup.size()),
      own_(lineup.layer(layer)),
      outside_(lineup.outside(layer)),
      size_(own_.last - own_.first) {
  for (const VertexSet& set : outside_) size_ += set.empty() ? 0U : 1U;
}

Node LayerView::node_of(Node vertex) const {
  if (vertex >= own_.first && vertex < own_.last) return vertex - own_.first;
  return own_.last - own_.first + (outside_[0].contains(vertex) ? 0 : 1);
}

Support LayerView::support_of(const Solution& solution) const {
  std::vector<Share> shares;
  for (const Share& share : solution.shares()) {
    const Share own{node_of(share.a), node_of(share.b), share.x};
    if (own.a != own.b) shares.push_back(own);
  }
  return {size_, shares};
}

VertexSet LayerView::vertices_of(std::span<const Node> nodes) const {
  std::vector<Stretch> stretches;
  for (const Node node : nodes) {
    const Node vertex = own_.first + node;
    if (vertex >= own_.last) {
      const std::span<const Stretch> outside = outside_[vertex - own_.last].stretches();
      stretches.insert(stretches.end(), outside.begin(), outside.end());
    } else if (!stretches.empty() && stretches.back().last == vertex) {
      ++stretches.back().last;
    } else {
      stretches.push_back({vertex, vertex + 1});
    }
  }
  return VertexSet(std::move(stretches));
}

Nodes LayerView::nodes_of(const VertexSet& set) const {
  Nodes nodes;
  for (const Stretch stretch : set.stretches()) {
    for (Node vertex = std::max(stretch.first, own_.first); vertex < std::min(stretch.last, own_.last); ++vertex)
      nodes.push_back(vertex - own_.first);
  }
  for (const VertexSet& outside : outside_) {
    if (!outside.empty() && set.contains(outside.stretches().front().first))
      nodes.push_back(node_of(outside.stretches().front().first));
  }
  return nodes;
}

Constraint LayerView::subtour_cut(std::span<const Node> nodes) const {
  VertexSet set = vertices_of(nodes).smaller_side(vertices_);
  if (set.empty()) throw std::logic_error("a subtour cut has no border");
  return {{{std::move(set)}}, 2};
}

Constraint LayerView::comb_cut(const Comb& comb) const {
  if (!is_comb(comb, size_)) throw std::logic_error("a comb cut is no comb");
  Constraint cut{{{vertices_of(comb.handle).smaller_side(vertices_)}}, comb.least()};
  for (const Nodes& tooth : comb.teeth) cut.terms.push_back({vertices_of(tooth)});
  std::sort(cut.terms.begin() + 1, cut.terms.end());
  return cut;
}

Comb LayerView::comb_of(const Constraint& cut) const {
  Comb comb{nodes_of(cut.terms.front().set), {}};
  for (const Term& tooth : std::span(cut.terms).subspan(1)) comb.teeth.push_back(nodes_of(tooth.set));
  return comb;
}

}  // namespace drillpath::proof
