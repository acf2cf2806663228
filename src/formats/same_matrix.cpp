#include "formats/same_matrix.hpp"

#include <fmt/core.h>

#include <bit>
#include <map>
#include <set>
#include <vector>

#include "model/random.hpp"

namespace drillpath {
namespace {

using Colours = std::vector<std::uint64_t>;

double entry(const Job& job, std::size_t from, std::size_t to) { return job.matrix[from * job.holes.size() + to]; }

std::uint64_t mix(std::uint64_t colour, double distance) {
  return Random(Random(colour).next() ^ std::bit_cast<std::uint64_t>(distance)).next();
}

/// A hash of each hole's distances that does not depend on the order of the holes.
Colours first_colours(const Job& job) {
  Colours colours(job.holes.size());
  for (std::size_t from = 0; from < colours.size(); ++from) {
    for (std::size_t to = 0; to < colours.size(); ++to) {
      colours[from] += mix(1, entry(job, from, to));
      colours[to] += mix(2, entry(job, from, to));
    }
  }
  return colours;
}

/// Pairs the holes of two unlabelled matrices, backing up where a pairing leads nowhere.
class Pairing {
 public:
  Pairing(const Job& first, const Job& second)
      : first_(&first),
        second_(&second),
        left_(first_colours(first)),
        right_(first_colours(second)),
        used_(left_.size()) {}

  [[nodiscard]] bool exists() {
    if (std::multiset(left_.begin(), left_.end()) != std::multiset(right_.begin(), right_.end())) return false;
    for (std::size_t candidate = 0; partners_.size() < left_.size();) {
      while (candidate < left_.size() && !fits(candidate)) ++candidate;
      if (candidate < left_.size()) {
        used_[candidate] = true;
        partners_.push_back(candidate);
        candidate = 0;
      } else if (partners_.empty() || ++dead_ends_ > 1'000'000) {
        return false;
      } else {
        used_[partners_.back()] = false;
        candidate = partners_.back() + 1;
        partners_.pop_back();
      }
    }
    return true;
  }

 private:
  [[nodiscard]] bool fits(std::size_t candidate) const {
    const std::size_t hole = partners_.size();
    if (used_[candidate] || left_[hole] != right_[candidate]) return false;
    for (std::size_t paired = 0; paired < hole; ++paired) {
      if (entry(*first_, hole, paired) != entry(*second_, candidate, partners_[paired]) ||
          entry(*first_, paired, hole) != entry(*second_, partners_[paired], candidate)) {
        return false;
      }
    }
    return true;
  }

  const Job* first_;
  const Job* second_;
  Colours left_;
  Colours right_;
  std::vector<bool> used_;
  std::vector<std::size_t> partners_;
  std::size_t dead_ends_ = 0;
};

}  // namespace

std::optional<std::string> matrix_difference(const Job& first, const Job& second, bool by_id) {
  const std::size_t size = first.holes.size();
  if (size != second.holes.size()) {
    return fmt::format("{} has {} holes, {} has {}", first.name, size, second.name, second.holes.size());
  }
  if (first.unit != second.unit) return fmt::format("{} and {} are in different units", first.name, second.name);
  if (!by_id) {
    if (Pairing(first, second).exists()) return std::nullopt;
    return fmt::format("found no order of the holes of {} that gives the distances of {}", second.name, first.name);
  }
  std::map<std::string, std::size_t> place;
  for (std::size_t hole = 0; hole < size; ++hole) place[second.holes[hole].id] = hole;
  std::vector<std::size_t> partners;
  for (const Hole& hole : first.holes) {
    if (!place.contains(hole.id))
      return fmt::format("hole {} of {} is missing from {}", hole.id, first.name, second.name);
    partners.push_back(place[hole.id]);
  }
  for (std::size_t from = 0; from < size; ++from) {
    for (std::size_t to = 0; to < size; ++to) {
      const double other = entry(second, partners[from], partners[to]);
      if (entry(first, from, to) == other) continue;
      return fmt::format("the distance from hole {} to hole {} is {} in {} and {} in {}", first.holes[from].id,
                         first.holes[to].id, entry(first, from, to), first.name, other, second.name);
    }
  }
  return std::nullopt;
}

}  // namespace drillpath
