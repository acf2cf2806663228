#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "solvers/proof/lp/coefficients.hpp"
#include "solvers/proof/lp/duals.hpp"
#include "solvers/proof/lp/simplex.hpp"
#include "solvers/proof/terms/solution.hpp"

namespace drillpath::proof {

/// The linear program of a lineup's tours, on some of its edges and some of the constraints. What it says is in
/// floating point, and only ever guides the proof.
///
/// It always has a solution: it keeps the edges of one tour, and may break a branching's constraint at a high price.
/// So a branch without tours shows as a high bound, and needs no argument of its own.
class Program {
 public:
  enum class Role : std::uint8_t { rule, cut, branch };

  struct Row {
    SharedConstraint constraint;
    Role role;
  };

  /// What it takes to come back to a solution.
  struct State {
    std::vector<Row> rows;
    Simplex::Basis basis;
  };

  /// With the edges of `tour`, which costs more than 0, and the order of the layers.
  Program(const Lineup& lineup, std::span<const Leg> tour, Meter& meter);

  /// None may be there already.
  void add_legs(std::span<const Leg> legs);
  /// Drops the idle edges whose reduced cost is above `most`. It makes all states useless.
  void drop_legs(double most);
  /// In order.
  [[nodiscard]] std::span<const Leg> legs() const { return sorted_legs_; }

  void add_rows(std::span<const Row> rows);
  /// Drops the cuts that have not been tight for some solutions.
  void drop_idle_cuts();
  [[nodiscard]] std::span<const Row> rows() const { return rows_; }

  /// It may end early, with duals but no solution, once the value is above `cutoff`.
  [[nodiscard]] Simplex::End solve(double cutoff);
  [[nodiscard]] double value() const { return simplex_.objective() * unit_; }
  [[nodiscard]] Solution solution() const;
  [[nodiscard]] Duals duals() const;

  /// The values that a few pivots reach with a constraint and with its opposite, up to the cutoff.
  struct Trial {
    double with;
    double against;
  };
  /// One for each split, or fewer if one gets to the cutoff both ways or the meter runs out. Afterwards the program
  /// must be restored.
  [[nodiscard]] std::vector<Trial> try_out(std::span<const Constraint> splits, double cutoff);

  [[nodiscard]] State state() const { return {rows_, simplex_.basis()}; }
  void restore(const State& state);

 private:
  /// How a row stands in the matrix.
  struct Form {
    Thinning thinning;
    int idle = 0;  ///< Solutions since it was last tight.
  };

  [[nodiscard]] int row_index(std::size_t row) const { return static_cast<int>(lineup_->size() + row); }
  /// Adds the entries of a row to `rows`, and returns by how much the thinning lowers its sum.
  int write_row(const Constraint& constraint, Thinning& thinning, Coefficients& coefficients, Vectors& rows) const;
  template <class Doomed>
  void remove_rows(Doomed doomed);

  const Lineup* lineup_;
  Meter* meter_;
  Simplex simplex_;
  double unit_;            ///< The cost that is 1 in the matrix.
  std::vector<Leg> legs_;  ///< Column 0 is the price of breaking a branch, and these follow; the tour's first.
  std::vector<Leg> sorted_legs_;
  std::vector<Row> rows_;  ///< They follow the vertices' equations.
  std::vector<Form> forms_;
};

}  // namespace drillpath::proof
