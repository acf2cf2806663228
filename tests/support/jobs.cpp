#include "support/jobs.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace drillpath::test {
namespace {

Point random_point(Random& random, Shape shape, const std::vector<Hole>& earlier) {
  const Point anywhere{100 * random.fraction(), 100 * random.fraction()};
  if (shape == Shape::ties) return {10.0 * random.below(4), 10.0 * random.below(4)};
  if (shape == Shape::duplicates && !earlier.empty() && random.below(2) == 0)
    return earlier[random.below(earlier.size())].at;
  if (shape == Shape::clusters)
    return {90.0 * random.below(3) + anywhere.x / 20, 70.0 * random.below(2) + anywhere.y / 20};
  return anywhere;
}

}  // namespace

Job random_job(Random& random, Shape shape, std::size_t holes, std::size_t tools) {
  Job job;
  for (std::size_t tool = 0; tool < std::min(tools, holes); ++tool)
    job.groups.push_back({.tool = std::to_string(tool + 1)});
  for (std::size_t hole = 0; hole < holes; ++hole) {
    job.holes.push_back({std::to_string(hole + 1), random_point(random, shape, job.holes)});
    job.groups[hole < tools ? hole : random.below(tools)].holes.push_back(hole);
  }
  if (shape != Shape::matrix && shape != Shape::asymmetric) return job;
  const int distinct_values = random.below(2) == 0 ? 5 : 10'000;
  job.matrix.resize(holes * holes);
  for (std::size_t from = 0; from < holes; ++from) {
    for (std::size_t to = 0; to < holes; ++to) {
      const bool mirrored = shape == Shape::matrix && to < from;
      if (from != to)
        job.matrix[from * holes + to] =
            mirrored ? job.matrix[to * holes + from] : random.below(distinct_values) / 100.0;
    }
  }
  return job;
}

Problem random_problem(Random& random, int kind, Job& storage, const SolveOptions& cost, Node holes) {
  if (holes == 0) holes = 6 + random.below(8U);
  storage = random_job(random, *(all_shapes.begin() + kind % 6), holes + 2);
  const auto site = [&](std::size_t hole) { return Site{storage.holes[hole].at, storage.matrix.empty() ? 0 : hole}; };
  std::vector<Site> sites;
  for (Node hole = 0; hole < holes; ++hole) sites.push_back(site(hole));
  const auto layers = static_cast<Node>(kind / 6 % 3 + 1);
  std::vector<Node> layer_ends;
  for (Node layer = 1; layer <= layers; ++layer) layer_ends.push_back(holes * layer / layers);
  const std::vector<std::optional<Ends>> ends{std::nullopt, Ends{}, Ends{site(holes), {}},
                                              Ends{site(holes), site(holes + 1)}, Ends{site(holes), site(holes)}};
  const bool timed = cost.machine && storage.matrix.empty();
  return {timed ? Measure::time(*cost.machine, Unit::mm) : Measure::length(storage, cost.metric), sites, layer_ends,
          ends[static_cast<std::size_t>(kind / 18 % 5)]};
}

Job job_of(const std::vector<Point>& points) {
  Job job;
  job.groups.emplace_back();
  for (const Point& point : points) {
    job.groups.front().holes.push_back(job.holes.size());
    job.holes.push_back({std::to_string(job.holes.size() + 1), point});
  }
  return job;
}

std::vector<SolveOptions> every_kind_of_ends(Random& random, const Job& job, const SolveOptions& base) {
  const auto any_id = [&](const Group& group) { return job.holes[group.holes[random.below(group.holes.size())]].id; };
  const auto any_point = [&] { return Point{140 * random.fraction() - 20, 140 * random.fraction() - 20}; };
  std::vector<SolveOptions> kinds;
  for (unsigned bits = 0; bits < 64; ++bits) {
    SolveOptions options = base;
    options.closed = (bits & 1U) != 0;
    if ((bits & 2U) != 0) options.first = any_id(job.groups.front());
    if ((bits & 4U) != 0) options.last = any_id(job.groups.back());
    if ((bits & 8U) != 0) options.start = any_point();
    if ((bits & 16U) != 0) options.end = any_point();
    if ((bits & 32U) != 0) options.tool_change = any_point();
    const bool senseless = (options.closed == true && options.end) || (bits >= 8 && !job.matrix.empty()) ||
                           (options.tool_change && job.groups.size() == 1) ||
                           (options.first && options.first == options.last && job.holes.size() > 1);
    if (!senseless) kinds.push_back(options);
  }
  return kinds;
}

std::vector<SolveOptions> every_cost_model() {
  return {{.metric = Metric::euclidean},
          {.metric = Metric::chebyshev},
          {.metric = Metric::manhattan},
          {.machine = Machine{{9000, 2000}}},
          {.machine = Machine{{3000, 9000}, PerAxis{400, 150}, Motion::linear}},
          {.machine = Machine{{3000, 9000}, PerAxis{400, 150}, Motion::independent}}};
}

std::string describe(const SolveOptions& options) {
  return fmt::format("{} closed={} first={} last={} start={} end={} tool-change={}", options.algorithm,
                     options.closed.value_or(false), options.first.value_or("-"), options.last.value_or("-"),
                     options.start.has_value(), options.end.has_value(), options.tool_change.has_value());
}

std::string ids_of(const Job& job, const Plan& plan) {
  std::string ids;
  for (const GroupPlan& group : plan.groups) {
    for (const std::size_t hole : group.holes) ids.append(ids.empty() ? "" : " ").append(job.holes[hole].id);
  }
  return ids;
}

Plan reversed_plan(const Job& job) {
  Plan plan;
  for (const Group& group : job.groups) {
    std::vector<std::size_t>& holes = plan.groups.emplace_back().holes;
    holes = group.holes;
    if (group.keep_order || holes.size() < 2) continue;
    std::reverse(holes.begin() + (group.keep_first ? 1 : 0), holes.end() - (group.keep_last ? 1 : 0));
  }
  return plan;
}

std::string data_path(const std::string& name) { return std::string(DRILLPATH_DATA) + "/" + name; }

}  // namespace drillpath::test
