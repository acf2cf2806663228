#pragma once

#include "model/budget.hpp"

namespace drillpath::proof {

/// The work that a proof may still do. It is counted, not timed, so that a seed always gives the same report; a unit
/// is about a nanosecond. The budget can end it too.
class Meter {
 public:
  Meter(double work, const Budget& budget) : work_(work), budget_(budget) {}

  void spend(double work) { spent_ += work; }
  [[nodiscard]] double spent() const { return spent_; }
  [[nodiscard]] double left() const { return work_ - spent_; }
  [[nodiscard]] bool exhausted() const { return left() <= 0 || budget_.expired(); }
  [[nodiscard]] const Budget& budget() const { return budget_; }

 private:
  double work_;
  double spent_ = 0;
  Budget budget_;
};

}  // namespace drillpath::proof
