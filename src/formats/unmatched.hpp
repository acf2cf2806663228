#pragma once

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <optional>
#include <vector>

namespace drillpath {

/// An item that one list has more often than the other.
struct Unmatched {
  bool in_first;      ///< Which of the lists has it.
  std::size_t index;  ///< Its place there.
};

/// Compares two lists, order aside, by the keys that `first(i)` and `second(i)` give. The answer is the earliest
/// item of the first list without a partner, else the earliest of the second.
template <class FirstKey, class SecondKey>
[[nodiscard]] std::optional<Unmatched> find_unmatched(std::size_t first_size, FirstKey first, std::size_t second_size,
                                                      SecondKey second) {
  const auto sorted = [](std::size_t size, auto key) {
    std::vector<std::size_t> indices(size);
    std::iota(indices.begin(), indices.end(), std::size_t{0});
    std::stable_sort(indices.begin(), indices.end(), [&](std::size_t a, std::size_t b) { return key(a) < key(b); });
    return indices;
  };
  const std::vector<std::size_t> left = sorted(first_size, first);
  const std::vector<std::size_t> right = sorted(second_size, second);
  std::size_t lost = first_size;
  std::size_t gained = second_size;
  for (std::size_t i = 0, j = 0; i < first_size || j < second_size;) {
    if (j == second_size || (i < first_size && first(left[i]) < second(right[j]))) {
      lost = std::min(lost, left[i++]);
    } else if (i == first_size || second(right[j]) < first(left[i])) {
      gained = std::min(gained, right[j++]);
    } else {
      ++i;
      ++j;
    }
  }
  if (lost < first_size) return Unmatched{true, lost};
  return gained < second_size ? std::optional(Unmatched{false, gained}) : std::nullopt;
}

}  // namespace drillpath
