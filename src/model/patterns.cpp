#include "model/patterns.hpp"

#include <cmath>
#include <numbers>

#include "model/random.hpp"

namespace drillpath {
namespace {

Point anywhere(double side, Random& random) { return {side * random.fraction(), side * random.fraction()}; }

Point on_circle(Point centre, double radius, double turns) {
  return {centre.x + radius * std::cos(2 * std::numbers::pi * turns),
          centre.y + radius * std::sin(2 * std::numbers::pi * turns)};
}

/// About √n / 2 bell-shaped clusters.
void add_clusters(std::vector<Point>& points, std::size_t holes, double side, Random& random) {
  std::vector<Point> centres(2 + static_cast<std::size_t>(side / 20));
  for (Point& centre : centres) centre = anywhere(side, random);
  const double spread = side / (12 * std::sqrt(static_cast<double>(centres.size())));
  while (points.size() < holes) {
    const Point centre = centres[random.below(centres.size())];
    const double radius = spread * std::sqrt(-2 * std::log(1 - random.fraction()));
    points.push_back(on_circle(centre, radius, random.fraction()));
  }
}

void add_grid(std::vector<Point>& points, std::size_t holes, double side) {
  const auto columns = static_cast<std::size_t>(std::ceil(side / 10));
  for (std::size_t row = 0; points.size() < holes; ++row) {
    for (std::size_t column = 0; column < columns && points.size() < holes; ++column) {
      points.push_back({10 * static_cast<double>(column), 10 * static_cast<double>(row)});
    }
  }
}

/// Bolt circles around one centre, each with its own count and turn.
void add_flange(std::vector<Point>& points, std::size_t holes, Random& random) {
  for (std::size_t ring = 1; points.size() < holes; ++ring) {
    const std::size_t count = std::min(holes - points.size(), 4 + ring * (4 + random.below(5U)));
    const double first = random.fraction();
    for (std::size_t i = 0; i < count; ++i) {
      points.push_back(on_circle({}, 10 + 10 * static_cast<double>(ring),
                                 first + static_cast<double>(i) / static_cast<double>(count)));
    }
  }
}

}  // namespace

std::vector<Point> generate(Pattern pattern, std::size_t holes, std::uint64_t seed) {
  Random random(seed);
  const double side = 10 * std::sqrt(static_cast<double>(holes));
  std::vector<Point> points;
  points.reserve(holes);
  if (pattern == Pattern::clustered) add_clusters(points, holes, side, random);
  if (pattern == Pattern::grid) add_grid(points, holes, side);
  if (pattern == Pattern::flange) add_flange(points, holes, random);
  while (points.size() < holes) points.push_back(anywhere(side, random));
  random.shuffle(points);
  return points;
}

}  // namespace drillpath
