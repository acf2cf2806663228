#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "solvers/proof/terms/meter.hpp"

class ClpSimplex;

namespace drillpath::proof {

/// Rows or columns of a sparse matrix, each with its range.
struct Vectors {
  std::vector<int> starts{0};
  std::vector<int> indices;
  std::vector<double> entries;
  std::vector<double> lower;
  std::vector<double> upper;

  void add_entry(int index, double entry) {
    indices.push_back(index);
    entries.push_back(entry);
  }
  /// Closes the vector that has the entries since the last one.
  void close(double least, double most) {
    starts.push_back(static_cast<int>(indices.size()));
    lower.push_back(least);
    upper.push_back(most);
  }
};

/// A linear program that is changed and solved again many times. This is all that knows of Clp.
class Simplex {
 public:
  static constexpr double unbounded = 1e30;

  enum class End : std::uint8_t {
    optimal,
    beyond,     ///< The cutoff is passed, or there is no solution.
    unfinished  ///< The pivots or the meter ran out, or Clp failed.
  };
  /// A trial gets a few pivots only.
  enum class Aim : std::uint8_t { optimum, trial };

  /// Which variables are basic, and at which bound the others are.
  struct Basis {
    std::vector<unsigned char> columns;
    std::vector<unsigned char> rows;
  };

  explicit Simplex(Meter& meter);
  ~Simplex();
  Simplex(const Simplex&) = delete;
  Simplex& operator=(const Simplex&) = delete;
  Simplex(Simplex&&) = delete;
  Simplex& operator=(Simplex&&) = delete;

  /// New rows are basic, and new columns at their lower bound.
  void add_rows(const Vectors& rows);
  void add_columns(const Vectors& columns, std::span<const double> costs);
  void remove_rows(std::span<const int> rows);
  void remove_columns(std::span<const int> columns);
  void set_range(int row, double least, double most);

  /// By the dual method, whose objective only rises. It ends early above `cutoff`.
  [[nodiscard]] End solve(double cutoff, Aim aim);

  [[nodiscard]] double objective() const;
  [[nodiscard]] std::span<const double> values() const;
  [[nodiscard]] std::span<const double> reduced_costs() const;
  [[nodiscard]] std::span<const double> duals() const;
  [[nodiscard]] bool is_basic_row(int row) const;
  [[nodiscard]] bool is_basic_column(int column) const;

  [[nodiscard]] Basis basis() const;
  /// Columns beyond those of `basis` go to their lower bound.
  void set_basis(const Basis& basis);

 private:
  Meter* meter_;
  std::unique_ptr<ClpSimplex> clp_;
};

}  // namespace drillpath::proof
