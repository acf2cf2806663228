#include "formats/source.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "drillpath/error.hpp"
#include "model/limits.hpp"
#include "model/trapped.hpp"

namespace drillpath {

Order checked_order(const Plan& plan, const Job& job) {
  Order order;
  bool fits = plan.groups.size() == job.groups.size();
  for (std::size_t group = 0; fits && group < plan.groups.size(); ++group) {
    std::vector<std::size_t> sorted = order.emplace_back(plan.groups[group].holes);
    std::sort(sorted.begin(), sorted.end());
    fits = sorted == job.groups[group].holes;
  }
  if (!fits) throw UsageError("the plan was not made for " + job.name);
  return order;
}

Source::Source(std::string name, std::string content) : content_(std::move(content)) { job_.name = std::move(name); }

TextSource::TextSource(Text text)
    : Source(std::move(text.name), std::move(text.content)), encoding_(std::move(text.encoding)) {}

void Source::fail(std::size_t line, const std::string& cause) const { throw InputError(name(), line, cause); }

void Source::warn(std::size_t line, const std::string& text) {
  warnings_.push_back(name() + ":" + std::to_string(line) + ": " + text);
}

std::size_t Source::add_hole(std::string_view id, Point at, std::size_t line) {
  if (job_.holes.size() == limits::holes) fail(line, "more holes than the limit of 5,000,000; split the job");
  const bool in_range = std::abs(at.x) <= limits::coordinate && std::abs(at.y) <= limits::coordinate;
  if (!in_range) fail(line, "a coordinate is beyond the limit of 1e9");
  job_.holes.push_back({id.empty() ? std::to_string(job_.holes.size() + 1) : std::string(id), at});
  hole_lines_.push_back(static_cast<std::uint32_t>(line));
  return job_.holes.size() - 1;
}

void Source::keep_out(KeepOut keep_out) {
  if (keep_out.zones.empty()) return;
  require_coordinates_for_zones(job_);
  job_.keep_out = std::move(keep_out);
  if (const auto trapped = hole_in_zone(job_)) fail(line_of(trapped->hole), trapped->cause);
}

}  // namespace drillpath
