#include <cmath>

#include "support/catch.hpp"
#include "support/jobs.hpp"
#include "support/oracle.hpp"

namespace drillpath::test {
namespace {

bool is_exact(const std::string& name) {
  return name == "little" || name == "shpac" || name == "auto" || name == "exact";
}

void check_every_solver(const Job& job, SolveOptions options, bool asymmetric) {
  const double best = brute_force(job, options);
  for (const Algorithm& algorithm : algorithms()) {
    options.algorithm = algorithm.name;
    INFO(describe(options));
    Plan plan;
    try {
      plan = solve(job, options);
    } catch (const UnsupportedError& refusal) {
      REQUIRE((asymmetric && algorithm.name == "shpac"));
      REQUIRE_THAT(refusal.what(), says("little"));
      continue;
    }
    REQUIRE(fault_of(job, options, plan).empty());
    REQUIRE(plan.lower_bound.value_or(0) <= best + 1e-9);
    if (is_exact(algorithm.name)) REQUIRE(plan.optimal);
    if (plan.optimal) REQUIRE_THAT(plan.travel.length, near(best));
  }
}

TEST_CASE("solvers: each is valid for every kind of ends, and the exact ones equal brute force") {
  Random random(1);
  for (int round = 0; round < 3; ++round) {
    for (const Shape shape : all_shapes) {
      for (std::size_t holes = 1; holes <= 9; ++holes) {
        const Job job = random_job(random, shape, holes);
        INFO("round " << round << ", shape " << static_cast<int>(shape) << ", holes " << holes);
        for (const SolveOptions& options : every_kind_of_ends(random, job, {.threads = 1})) {
          check_every_solver(job, options, shape == Shape::asymmetric);
        }
      }
    }
  }
}

/// The paper's rules with no neighbour lists: the route from `start`, as hole numbers.
std::string plain_walk(const Job& job, const std::string& rule, std::size_t start) {
  const auto d = [&](std::size_t a, std::size_t b) { return std::llround(100 * job.matrix[a * job.holes.size() + b]); };
  std::vector<std::size_t> left = job.groups.front().holes;
  const auto nearest = [&](std::size_t from, std::size_t except) {
    std::size_t best = from;
    for (const std::size_t hole : left) {
      if (hole != from && hole != except && (best == from || d(from, hole) < d(from, best))) best = hole;
    }
    return best;
  };
  std::string ids = job.holes[start].id;
  for (std::size_t c = start; std::erase(left, c), !left.empty(); ids += " " + job.holes[c].id) {
    const std::size_t k = nearest(c, c);
    const std::size_t p = nearest(k, k);
    const std::size_t s = nearest(p, k);
    const auto first_legs = rule == "lookahead-full" ? d(c, k) - d(c, p) : 0;
    c = rule != "greedy" && left.size() >= 3 && first_legs + d(k, p) + d(p, s) > d(p, k) + d(k, s) ? p : k;
  }
  return ids;
}

TEST_CASE("solvers: greedy and lookahead follow their rules past the end of the neighbour lists") {
  Random random(2);
  for (int round = 0; round < 6; ++round) {
    const Job job = random_job(random, round % 2 == 0 ? Shape::matrix : Shape::asymmetric, 130);
    for (const char* rule : {"greedy", "lookahead", "lookahead-full"}) {
      CHECK(ids_of(job, solve(job, {.algorithm = rule, .first = "17"})) == plain_walk(job, rule, 16));
    }
  }
}

TEST_CASE("solvers: little and shpac agree on 21 holes") {
  Random random(3);
  const Job job = random_job(random, Shape::uniform, 21);
  for (const bool closed : {false, true}) {
    const Plan little = solve(job, {.algorithm = "little", .closed = closed});
    const Plan shpac = solve(job, {.algorithm = "shpac", .closed = closed});
    CHECK((little.optimal && shpac.optimal));
    CHECK_THAT(little.travel.length, near(shpac.travel.length));
  }
}

TEST_CASE("solvers: an exact solver at its time limit returns an order and no proof") {
  Random random(4);
  const Job job = random_job(random, Shape::uniform, 200);
  for (const char* name : {"little", "shpac"}) {
    const SolveOptions options{.algorithm = name, .time_limit = 0.2};
    const Plan plan = solve(job, options);
    CHECK(fault_of(job, options, plan).empty());
    CHECK(plan.status == Status::time_limit);
    CHECK_FALSE(plan.optimal);
    CHECK_THAT(plan.warnings.at(0), says("time limit"));
  }
}

TEST_CASE("solvers: each returns a valid order when interrupted before it starts") {
  Random random(5);
  const Job job = random_job(random, Shape::uniform, 300);
  const std::atomic<bool> interrupt = true;
  for (const Algorithm& algorithm : algorithms()) {
    const SolveOptions options{.algorithm = algorithm.name, .interrupt = &interrupt};
    const Plan plan = solve(job, options);
    CHECK(fault_of(job, options, plan).empty());
    CHECK(plan.status == Status::interrupted);
    CHECK_FALSE(plan.optimal);
  }
}

TEST_CASE("threads: the paper's solvers give one order on any number") {
  Random random(6);
  const Job job = random_job(random, Shape::ties, 300);
  for (const char* name : {"greedy-all", "lookahead"}) {
    CHECK(ids_of(job, solve(job, {.algorithm = name, .threads = 1})) ==
          ids_of(job, solve(job, {.algorithm = name, .threads = 5})));
  }
}

TEST_CASE("solvers: a dense solver refuses a group past its limit and names auto") {
  Random random(7);
  CHECK_THROWS_WITH(solve(random_job(random, Shape::uniform, 10'001), {.algorithm = "greedy"}),
                    says("10,000") && says("auto"));
}

TEST_CASE("solvers: a proof is not claimed where rounding could hide a better order") {
  Job job = job_of(std::vector<Point>(4));
  job.matrix = {0, 1e-9, 3e-9, 1e9, 1e-9, 0, 2e-9, 1e-9, 3e-9, 2e-9, 0, 4e-9, 1e9, 1e-9, 4e-9, 0};
  CHECK_FALSE(solve(job, {.algorithm = "little"}).optimal);
}

}  // namespace
}  // namespace drillpath::test
