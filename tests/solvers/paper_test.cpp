#include "support/catch.hpp"
#include "support/jobs.hpp"

namespace drillpath::test {
namespace {

/// Solves the paper's Table 1, and checks the length and that the order is one of `orders`.
Plan check_housing(const SolveOptions& options, double length, const std::vector<std::string>& orders) {
  const Document housing = read_file(data_path("housing-matrix.csv"));
  Plan plan = solve(housing.job(), options);
  INFO(describe(options) << " gave " << ids_of(housing.job(), plan));
  CHECK_THAT(plan.travel.length, near(length));
  CHECK(std::count(orders.begin(), orders.end(), ids_of(housing.job(), plan)) == 1);
  return plan;
}

TEST_CASE("paper: six solvers find the housing's shortest open path") {
  for (const std::string& name :
       std::vector<std::string>{"little", "shpac", "donetskov", "lookahead", "lookahead-full", "greedy-all"}) {
    const Plan plan = check_housing({.algorithm = name}, 558.24, {"2 1 5 4 3 8 7 6", "6 7 8 3 4 5 1 2"});
    CHECK(plan.optimal == (name == "little" || name == "shpac"));
  }
}

TEST_CASE("paper: greedy and lookahead from given holes") {
  check_housing({.algorithm = "greedy"}, 712.34, {"1 5 4 3 8 7 6 2"});
  check_housing({.algorithm = "greedy", .first = "2"}, 558.24, {"2 1 5 4 3 8 7 6"});
  check_housing({.algorithm = "lookahead", .first = "1"}, 749.26, {"1 5 3 4 8 7 6 2"});
  check_housing({.algorithm = "lookahead", .first = "7"}, 646.13, {"7 6 5 3 8 4 1 2"});
  check_housing({.algorithm = "lookahead-full", .first = "7"}, 595.23, {"7 6 5 4 8 3 2 1"});
}

TEST_CASE("paper: the shortest path from hole 1 and the shortest tour") {
  for (const char* name : {"little", "shpac", "auto"}) {
    check_housing({.algorithm = name, .first = "1"}, 595.23, {"1 2 3 8 4 5 6 7"});
    check_housing({.algorithm = name, .closed = true}, 703.46, {"1 2 3 4 8 7 6 5", "1 5 6 7 8 4 3 2"});
  }
}

TEST_CASE("paper: its 585.01 for Little is the shortest tour less its longest edge") {
  const Plan tour = solve(read_file(data_path("housing-matrix.csv")).job(), {.algorithm = "little", .closed = true});
  double longest = tour.last_leg.length;
  for (const Travel& leg : tour.groups.front().legs) longest = std::max(longest, leg.length);
  CHECK_THAT(tour.travel.length - longest, near(585.01));
}

TEST_CASE("paper: the fitted coordinates give the table's result") {
  const Plan plan = solve(read_file(data_path("housing.csv")).job());
  CHECK_THAT(plan.travel.length, near(558.2427, 1e-4));
  CHECK_THAT(plan.input_travel.length, near(638.3806, 1e-4));
}

}  // namespace
}  // namespace drillpath::test
