#include "model/workers.hpp"

#include <stdexcept>

#include "model/random.hpp"
#include "support/catch.hpp"

namespace drillpath::test {
namespace {

TEST_CASE("threads: every turn of every loop runs once") {
  Workers workers(4);
  std::vector<int> runs(100);
  for (int loop = 0; loop < 200; ++loop)
    workers.for_each(runs.size(), [&](std::size_t turn, std::size_t) { ++runs[turn]; });
  CHECK(runs == std::vector<int>(100, 200));
}

TEST_CASE("threads: a task's exception reaches the caller, and the pool goes on") {
  Workers workers(3);
  CHECK_THROWS_WITH(workers.for_each(50, [](std::size_t, std::size_t) { throw std::runtime_error("broken"); }),
                    "broken");
  std::atomic<std::size_t> covered = 0;
  workers.for_slices(1000, [&](std::size_t begin, std::size_t end) { covered += end - begin; });
  CHECK(covered == 1000);
}

TEST_CASE("random: the sequence is SplitMix64's on every platform") {
  Random random(0);
  CHECK(random.next() == 0xE220A8397B1DCDAFU);
  CHECK(random.next() == 0x6E789E6AA1B965F4U);
}

}  // namespace
}  // namespace drillpath::test
