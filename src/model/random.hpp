#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace drillpath {

/// SplitMix64 with its own ranges and shuffle: the standard library's differ between implementations, and a
/// seed must give one order everywhere.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) {}

  std::uint64_t next() {
    state_ += 0x9E3779B97F4A7C15U;
    std::uint64_t bits = state_;
    bits = (bits ^ (bits >> 30U)) * 0xBF58476D1CE4E5B9U;
    bits = (bits ^ (bits >> 27U)) * 0x94D049BB133111EBU;
    return bits ^ (bits >> 31U);
  }

  /// A number in [0, bound), for a bound below 2^32.
  template <class Integer>
  Integer below(Integer bound) {
    return static_cast<Integer>(((next() >> 32U) * static_cast<std::uint64_t>(bound)) >> 32U);
  }

  /// A number in [0, 1).
  double fraction() { return static_cast<double>(next() >> 11U) * 0x1p-53; }

  template <class T>
  void shuffle(std::vector<T>& items) {
    for (std::size_t left = items.size(); left > 1; --left) std::swap(items[left - 1], items[below(left)]);
  }

  /// An independent generator for task `index`, whichever thread runs it. Does not advance this one.
  [[nodiscard]] Random fork(std::uint64_t index) const { return Random(Random(state_ ^ Random(index).next()).next()); }

 private:
  std::uint64_t state_;
};

}  // namespace drillpath
