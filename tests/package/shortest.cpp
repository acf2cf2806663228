#include <drillpath/drillpath.hpp>
#include <iostream>

int main(int argc, char** argv) {
  if (argc != 3) return 2;
  const drillpath::Document document = drillpath::read_file(argv[1]);
  const drillpath::Plan plan = drillpath::solve(document.job(), {.closed = true});
  drillpath::write_file(argv[2], document, plan);
  std::cout << plan.travel.length << '\n';
}
