#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "drillpath/document.hpp"
#include "formats/text/encoding.hpp"

namespace drillpath {

/// For each group of a job, its holes in drilling order.
using Order = std::vector<std::vector<std::size_t>>;

/// A file's text and the job that was read from it. Each format adds where every hole lies in the text.
class Source {
 public:
  virtual ~Source() = default;
  Source(const Source&) = delete;
  Source& operator=(const Source&) = delete;
  Source(Source&&) = delete;
  Source& operator=(Source&&) = delete;

  [[nodiscard]] const Job& job() const { return job_; }
  [[nodiscard]] const std::string& name() const { return text_.name; }
  [[nodiscard]] std::string_view content() const { return text_.content; }
  [[nodiscard]] const Encoding& encoding() const { return text_.encoding; }
  [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }

  /// The bytes of the file with its holes in `order`.
  [[nodiscard]] virtual std::string rewrite(const Order& order) const = 0;

  /// The first difference from the work of `other`, which has the same format. Order does not count.
  [[nodiscard]] virtual std::optional<std::string> difference(const Source& other) const = 0;

  /// Whether reading the rewritten file gives the holes in the new order, and not just the same holes.
  [[nodiscard]] virtual bool rewrites_job() const { return true; }

  /// Adds to `options` what this reader had to infer, so that its output is read back the same way.
  virtual void pin_reading(ReadOptions& /*options*/) const {}

  /// False for a file that can be compared with others but not solved: a TSPLIB tour.
  [[nodiscard]] virtual bool has_job() const { return true; }

  /// Throws the InputError for `line` of this file.
  [[noreturn]] void fail(std::size_t line, const std::string& cause) const;
  void warn(std::size_t line, const std::string& text);

 protected:
  explicit Source(Text text);
  [[nodiscard]] Job& draft() { return job_; }

  /// Adds a hole to the job but to no group, within the limits. An empty id becomes the hole's number.
  std::size_t add_hole(std::string_view id, Point at, std::size_t line);

 private:
  Text text_;
  Job job_;
  std::vector<std::string> warnings_;
};

struct Format {
  std::string_view name;
  bool (*recognises)(const Text& text, const ReadOptions& options);
  std::unique_ptr<Source> (*read)(Text text, const ReadOptions& options);
};

/// In the order in which they are tried on a file of unknown format.
[[nodiscard]] std::span<const Format> formats();

}  // namespace drillpath
