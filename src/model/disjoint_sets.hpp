#pragma once

#include <numeric>
#include <vector>

#include "model/problem.hpp"

namespace drillpath {

class DisjointSets {
 public:
  explicit DisjointSets(std::size_t size) : parent_(size) { std::iota(parent_.begin(), parent_.end(), Node{0}); }

  Node find(Node node) {
    while (parent_[node] != node) node = parent_[node] = parent_[parent_[node]];
    return node;
  }

  /// False if the two were in one set already.
  bool join(Node a, Node b) {
    a = find(a);
    b = find(b);
    parent_[b] = a;
    return a != b;
  }

 private:
  std::vector<Node> parent_;
};

}  // namespace drillpath
