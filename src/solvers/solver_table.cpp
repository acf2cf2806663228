#include <array>
#include <string>

#include "drillpath/error.hpp"
#include "solvers/solver.hpp"

namespace drillpath {

std::span<const Solver> solvers() {
  static constexpr std::array table{
      Solver{.name = "auto",
             .summary = "the default: the shortest path for the time",
             .solve = solve_auto,
             .whole_job = true},
      Solver{.name = "exact",
             .summary = "auto, then branch and cut until the order is proved optimal",
             .solve = solve_exact,
             .whole_job = true,
             .exact = true},
      Solver{.name = "greedy", .summary = "always the nearest hole, from the first one", .solve = solve_greedy},
      Solver{.name = "greedy-all", .summary = "greedy from every starting hole", .solve = solve_greedy_all},
      Solver{.name = "lookahead", .summary = "the paper's three-hole lookahead, as printed", .solve = solve_lookahead},
      Solver{
          .name = "lookahead-full", .summary = "lookahead with the first leg counted", .solve = solve_lookahead_full},
      Solver{.name = "little", .summary = "exact: Little's branch and bound", .solve = solve_little, .exact = true},
      Solver{.name = "shpac",
             .summary = "exact: sorted edges, after Mehendale's abstract",
             .solve = solve_shpac,
             .exact = true,
             .symmetric_only = true},
      Solver{.name = "donetskov",
             .summary = "cycle covers; a reconstruction of Donetskov's method",
             .solve = solve_donetskov},
  };
  return table;
}

const Solver& find_solver(std::string_view name) {
  std::string names;
  for (const Solver& solver : solvers()) {
    if (solver.name == name) return solver;
    names.append(names.empty() ? "" : ", ").append(solver.name);
  }
  throw UsageError("--algorithm: there is no solver '" + std::string(name) + "'; choose from " + names);
}

}  // namespace drillpath
