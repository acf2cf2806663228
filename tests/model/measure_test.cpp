#include "model/measure.hpp"

#include "support/catch.hpp"

namespace drillpath::test {
namespace {

double seconds(const Machine& machine, double dx, double dy, Unit unit = Unit::mm) {
  return Measure::time(machine, unit)({{1, 2}}, {{1 - dx, 2 + dy}});
}

// 6000 mm/min is 100 mm/s. At 500 mm/s² that takes 0.2 s and 10 mm, so a move needs 20 mm to reach it.
TEST_CASE("time: one axis, on both sides of the move that just reaches full speed") {
  for (const Motion motion : {Motion::linear, Motion::independent}) {
    const Machine machine{{6000, 6000}, PerAxis{500, 500}, motion};
    CHECK(seconds(machine, 0, 0) == 0);
    CHECK_THAT(seconds(machine, 5, 0), near(0.2));         // 2 √(5 / 500)
    CHECK_THAT(seconds(machine, 19.602, 0), near(0.396));  // 2 √(19.602 / 500)
    CHECK_THAT(seconds(machine, 20, 0), near(0.4));
    CHECK_THAT(seconds(machine, 0, 21), near(0.41));  // 21 / 100 + 100 / 500
    CHECK_THAT(seconds(machine, 0, 300), near(3.2));
  }
}

TEST_CASE("time: without acceleration the slower axis sets it") {
  for (const Motion motion : {Motion::linear, Motion::independent}) {
    CHECK_THAT(seconds({{6000, 3000}, {}, motion}, 100, 40), near(1));
    CHECK_THAT(seconds({{6000, 3000}, {}, motion}, 100, 60), near(1.2));
  }
}

// X: 50 mm/s and 1000 mm/s². Y: 200 mm/s and 100 mm/s². On the line to (60, 80), X limits the speed to 50 / 0.6
// and Y the acceleration to 100 / 0.8.
TEST_CASE("time: in step, one axis may limit the speed and the other the acceleration") {
  Machine machine{{3000, 12000}, PerAxis{1000, 100}, Motion::linear};
  CHECK_THAT(seconds(machine, 60, 80), near(100 / (50 / 0.6) + (50 / 0.6) / 125));
  CHECK_THAT(seconds(machine, 3, 4), near(0.4));  // 2 √(5 / 125)
  machine.motion = Motion::independent;
  CHECK_THAT(seconds(machine, 60, 80), near(1.788854382));  // Y: 2 √(80 / 100), against 1.25 for X
  CHECK_THAT(seconds(machine, 60, 4), near(1.25));
}

TEST_CASE("time: inches and mils are converted") {
  CHECK_THAT(seconds({{1524, 1524}}, 2, 0, Unit::inch), near(2));
  CHECK_THAT(seconds({{1524, 1524}, PerAxis{25.4, 25.4}}, 250, 0, Unit::mil), near(1));
}

}  // namespace
}  // namespace drillpath::test
