#pragma once

#include <vector>

#include "solvers/proof/cuts/support.hpp"

namespace drillpath::proof {

/// A handle, and an odd number of teeth that each have nodes in it and outside it and share none with each other. A
/// tour crosses the borders of all these sets at least three times for each tooth, and once more (Chvatal, 1973;
/// Groetschel and Padberg, 1979). A blossom is a comb whose teeth are edges.
struct Comb {
  Nodes handle;
  std::vector<Nodes> teeth;

  [[nodiscard]] int least() const { return 3 * static_cast<int>(teeth.size()) + 1; }
};

}  // namespace drillpath::proof
