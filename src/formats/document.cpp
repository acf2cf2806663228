#include "drillpath/document.hpp"

#include <algorithm>
#include <utility>

#include "drillpath/error.hpp"
#include "drillpath/export.hpp"
#include "formats/files.hpp"
#include "formats/follows.hpp"
#include "formats/source.hpp"
#include "formats/zones.hpp"

namespace drillpath {
namespace {

/// The format that the options name; null if they leave it to the content.
const Format* named_format(const ReadOptions& options) {
  if (options.format.empty()) return nullptr;
  if (options.format == "zip") throw UsageError("--format zip: an archive is read as an Archive, not as a Document");
  for (const Format& format : formats()) {
    if (format.name == options.format) return &format;
  }
  std::string names;
  for (const std::string& name : format_names()) names.append(names.empty() ? "" : ", ").append(name);
  throw UsageError("--format: there is no format '" + options.format + "'; choose from " + names);
}

/// The format whose binary reader is to have `bytes`; null if they are text.
const Format* binary_format(std::string_view bytes, const Format* named) {
  if (named != nullptr && named->text.read == nullptr) return named;
  for (const Format& format : formats()) {
    const bool allowed = named == nullptr || named == &format;
    if (allowed && format.binary.read != nullptr && format.binary.recognises(bytes)) return &format;
  }
  return nullptr;
}

const Format& text_format(const Text& text, const ReadOptions& options) {
  for (const Format& format : formats()) {
    if (format.text.read != nullptr && format.text.recognises(text, options)) return format;
  }
  throw InputError(text.name, 1, "the format is not known; name it with --format");
}

/// The holes of another source, without its text and its other work.
class HolesAlone final : public Source {
 public:
  HolesAlone(const Source& whole, const Job& job) : Source(whole.name(), "") {
    draft() = holes_alone(job);
    keep_warnings_of(whole);
    set_hole_lines(whole.hole_lines());
  }

  [[nodiscard]] std::optional<std::string> difference(const Source& /*other*/) const override {
    throw UsageError(name() + " has only its holes, and cannot be compared");
  }
};

}  // namespace

Document::Document(std::string bytes, const std::string& name, const ReadOptions& options) : options_(options) {
  const Format* format = named_format(options);
  std::unique_ptr<Source> source;
  if (const Format* binary = binary_format(bytes, format)) {
    format = binary;
    source = format->binary.read(std::move(bytes), name, options);
  } else {
    Text text = decode(std::move(bytes), name, options.encoding);
    if (format == nullptr) format = &text_format(text, options);
    source = format->text.read(std::move(text), options);
  }
  format_ = format->name;
  source->keep_out(keep_out_of(options, format_ == "gcode"));
  source_ = std::move(source);
}

const Job& Document::job() const {
  if (!source_->has_job())
    source_->fail(1, "this is a tour, which has no coordinates; give the instance that it belongs to");
  return source_->job();
}

const std::vector<std::string>& Document::warnings() const { return source_->warnings(); }

std::optional<Job> Document::merged_job() const {
  const std::vector<Group>& groups = source_->job().groups;
  const auto in_a_row = [](const Group& a, const Group& b) {
    return b.line != 0 && a.tool == b.tool && b.stops.empty();
  };
  if (options_.merge_operations || std::adjacent_find(groups.begin(), groups.end(), in_a_row) == groups.end())
    return std::nullopt;
  ReadOptions merging = options_;
  merging.format = format_;
  merging.encoding = "UTF-8";
  merging.merge_operations = true;
  const Document merged(std::string(source_->content()), source_->name(), merging);
  return merged.job().groups.size() < groups.size() ? std::optional(merged.job()) : std::nullopt;
}

Document Document::for_export() const {
  Document bare = *this;
  bare.source_ = std::make_shared<HolesAlone>(*source_, job());
  return bare;
}

std::size_t Document::line_of(std::size_t hole) const { return source_->line_of(hole); }

bool Document::can_be_reordered() const { return source_->rewriter() != nullptr; }

std::string Document::reordered(const Plan& plan) const {
  const Rewriter* rewriter = source_->rewriter();
  if (rewriter == nullptr) throw UsageError(job().name + " is " + format_ + ", which is read but not written");
  const Order order = checked_order(plan, job());
  std::string bytes = rewriter->rewrite(order);

  ReadOptions same_reading = options_;
  same_reading.format = format_;
  same_reading.encoding = rewriter->written_encoding();
  rewriter->pin_reading(same_reading);
  std::optional<std::string> fault;
  try {
    const Document written(bytes, "the output", same_reading);
    fault = difference(written);
    if (!fault && rewriter->rewrites_job() && !follows(written.job(), job(), order, rewriter->may_join_plunges()))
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
  const bool bare = dynamic_cast<const HolesAlone*>(other.source_.get()) != nullptr;
  return bare ? other.source_->difference(*source_) : source_->difference(*other.source_);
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
  names.emplace_back("zip");
  return names;
}

}  // namespace drillpath
