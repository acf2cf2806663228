#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "drillpath/drillpath.hpp"
#include "model/problem.hpp"
#include "model/random.hpp"

namespace drillpath::test {

enum class Shape { uniform, ties, duplicates, clusters, matrix, asymmetric };

inline constexpr std::initializer_list<Shape> point_shapes{Shape::uniform, Shape::ties, Shape::duplicates,
                                                           Shape::clusters};
inline constexpr std::initializer_list<Shape> all_shapes{Shape::uniform,  Shape::ties,   Shape::duplicates,
                                                         Shape::clusters, Shape::matrix, Shape::asymmetric};

/// A job with holes "1", "2", ... dealt at random to `tools` groups, none of them empty.
Job random_job(Random& random, Shape shape, std::size_t holes, std::size_t tools = 1);

/// A problem of so many holes, or else of 6 to 13. Successive values of `kind` go through the shapes, 1 to 3 layers,
/// and the ends. A matrix is kept in `storage`.
Problem random_problem(Random& random, int kind, Job& storage, const SolveOptions& cost = {}, Node holes = 0);

Job job_of(const std::vector<Point>& points);

/// Options for each kind of ends that `job` can take, built on `base`.
std::vector<SolveOptions> every_kind_of_ends(Random& random, const Job& job, const SolveOptions& base = {});

/// Options for each metric and each motion, the latter with unequal axes.
std::vector<SolveOptions> every_cost_model();

/// The options' ends in words, for the message of a failed check.
std::string describe(const SolveOptions& options);

/// The ids of the holes in drilling order, with spaces between.
std::string ids_of(const Job& job, const Plan& plan);

/// A plan that drills each group of `job` backwards.
Plan reversed_plan(const Job& job);

std::string data_path(const std::string& name);

}  // namespace drillpath::test
