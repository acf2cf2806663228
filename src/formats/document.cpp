#include "drillpath/document.hpp"

#include <algorithm>
#include <utility>

#include "drillpath/error.hpp"
#include "formats/files.hpp"
#include "formats/source.hpp"

namespace drillpath {
namespace {

const Format& choose_format(const Text& text, const ReadOptions& options) {
  std::string names;
  for (const Format& format : formats()) {
    if (options.format.empty() ? format.recognises(text, options) : format.name == options.format) return format;
    names.append(names.empty() ? "" : ", ").append(format.name);
  }
  throw UsageError("--format: there is no format '" + options.format + "'; choose from " + names);
}

Order order_of(const Plan& plan, const Job& job) {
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

/// Whether `written` goes to the places of `job` in `order`. A plunge where the tool stands already may
/// not read as a hole of its own, so some may be passed over: that none is lost is checked apart.
bool follows(const Job& written, const Job& job, const Order& order) {
  std::vector<Point> planned;
  for (const auto& holes : order) {
    for (const std::size_t hole : holes) planned.push_back(job.holes[hole].at);
  }
  auto next = planned.begin();
  for (const Group& group : written.groups) {
    for (const std::size_t hole : group.holes) {
      next = std::find(next, planned.end(), written.holes[hole].at);
      if (next == planned.end()) return false;
    }
  }
  return true;
}

}  // namespace

Document::Document(std::string bytes, const std::string& name, const ReadOptions& options) : options_(options) {
  Text text = decode(std::move(bytes), name, options.encoding);
  const Format& format = choose_format(text, options);
  format_ = format.name;
  source_ = format.read(std::move(text), options);
}

const Job& Document::job() const {
  if (!source_->has_job())
    source_->fail(1, "this is a tour, which has no coordinates; give the instance that it belongs to");
  return source_->job();
}

const std::vector<std::string>& Document::warnings() const { return source_->warnings(); }

std::string Document::reordered(const Plan& plan) const {
  const Order order = order_of(plan, job());
  std::string bytes = source_->rewrite(order);

  ReadOptions same_reading = options_;
  same_reading.format = format_;
  same_reading.encoding = source_->rewrites_job() ? source_->encoding().name : "";
  source_->pin_reading(same_reading);
  std::optional<std::string> fault;
  try {
    const Document written(bytes, "the output", same_reading);
    fault = difference(written);
    if (!fault && source_->rewrites_job() && !follows(written.job(), job(), order))
      fault = "its holes are not in the planned order";
  } catch (const InputError& error) {
    fault = error.what();
  }
  if (fault) {
    throw OutputError(job().name + ": nothing was written, because the reordered file failed its check: " + *fault);
  }
  return bytes;
}

std::optional<std::string> Document::difference(const Document& other) const {
  if (format_ != other.format_) {
    return "the format of " + source_->name() + " is " + format_ + ", that of " + other.source_->name() + " is " +
           other.format_;
  }
  return source_->difference(*other.source_);
}

Document read_file(const std::string& path, const ReadOptions& options) {
  return {read_bytes(path), input_name(path), options};
}

void write_file(const std::string& path, const Document& document, const Plan& plan) {
  replace_file(path, document.reordered(plan));
}

std::vector<std::string> format_names() {
  std::vector<std::string> names;
  for (const Format& format : formats()) names.emplace_back(format.name);
  return names;
}

}  // namespace drillpath
