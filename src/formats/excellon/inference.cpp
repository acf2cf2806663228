#include "formats/excellon/inference.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>
#include <utility>

#include "model/units.hpp"

namespace drillpath::excellon {
namespace {

/// Drills run from 0.1 to 6.5 mm, which is 0.004 to 0.26 inch. A file's largest is hardly ever below 0.3 mm.
Unit unit_by_tools(const Survey& survey) {
  double largest = 0;
  double smallest = 1e9;
  for (const auto& [number, size] : survey.tools) {
    if (size.diameter <= 0 || size.unit == Unit::mil) continue;
    largest = std::max(largest, size.diameter);
    smallest = std::min(smallest, size.diameter);
  }
  return largest < 0.3 || smallest < 0.1 ? Unit::inch : Unit::mm;
}

Zeros zeros_by_digits(const Survey& survey) {
  if (survey.with_point > survey.without_point) return Zeros::none_implied;
  if (survey.style.width > 0) return Zeros::trailing;
  if (survey.with_leading_zero > 0)
    return survey.with_trailing_zero > survey.with_leading_zero / 2 ? Zeros::trailing : Zeros::leading;
  // Of a hundred coordinates some would end in zero, were those kept.
  return survey.with_trailing_zero == 0 && survey.without_point >= 100 ? Zeros::leading : Zeros::trailing;
}

/// How unlikely a board is once its coordinates are scaled: for its size, and for holes that run into each other.
class Plausibility {
 public:
  Plausibility(const Program& program, Unit unit) {
    std::vector<std::tuple<double, double, double>> holes;
    for (const Stretch& stretch : program.stretches) {
      for (std::size_t hit = stretch.first_hit; hit < stretch.last_hit; ++hit) {
        const auto [x, y] = program.hits[hit].on_board;
        holes.emplace_back(to_unit(x, Unit::mm), to_unit(y, Unit::mm),
                           stretch.group.diameter.value_or(0) * millimetres_per(unit));
      }
    }
    for (int axis = 0; axis < 2 && !holes.empty(); ++axis) {
      std::sort(holes.begin(), holes.end());
      extent_ = std::max(extent_, std::get<0>(holes.back()) - std::get<0>(holes.front()));
      for (std::size_t i = 1; i < holes.size(); ++i) {
        const auto [x, y, diameter] = holes[i];
        const double gap = std::hypot(x - std::get<0>(holes[i - 1]), y - std::get<1>(holes[i - 1]));
        if (gap > 0) crowding_.push_back(diameter / gap);
      }
      for (auto& [x, y, diameter] : holes) std::swap(x, y);
    }
  }

  [[nodiscard]] double penalty(double scale) const {
    if (crowding_.empty()) return 0;
    const auto overlapping =
        std::count_if(crowding_.begin(), crowding_.end(), [&](double ratio) { return ratio > scale; });
    const double extent = extent_ * scale;
    // A few holes may lie close together on a board of any size.
    const double too_small = crowding_.size() < 20 ? 0 : std::max(0.0, std::log10(10 / extent));
    return 12 * static_cast<double>(overlapping) / static_cast<double>(crowding_.size() + 10) + 6 * too_small +
           6 * std::max(0.0, std::log10(extent / 600));
  }

 private:
  double extent_ = 0;
  std::vector<double> crowding_;  ///< Diameter over distance, for holes next to each other in a row or column.
};

/// The usual digits for the unit and for the longest number.
void choose_usual_digits(NumberFormat& format, const Survey& survey) {
  const auto most = static_cast<int>(std::min<std::size_t>(survey.most_digits, 9));
  const bool inch = format.unit == Unit::inch;
  format.whole_digits = inch ? 2 : 3;
  format.decimals = inch ? 4 : 3;
  if (most <= 6) return;
  if (most >= 8) format.whole_digits += inch || most > 8 ? 1 : 0;
  format.decimals = most - format.whole_digits;
}

/// Moves the implied point if the usual place gives an unlikely board. True if it did.
bool shift_point(NumberFormat& format, const Source& source, const Survey& survey) {
  const Plausibility board(interpret(source, survey, format, false), format.unit);
  std::pair best{board.penalty(1), 0};
  for (const int shift : {1, -1, 2, -2}) {
    const int decimals = format.decimals - shift;
    if (decimals < 2 || decimals > 7 || format.whole_digits + shift < 1) continue;
    best = std::min(best, {board.penalty(std::pow(10, shift)) + std::abs(shift), shift});
  }
  format.whole_digits += best.second;
  format.decimals -= best.second;
  return best.second != 0;
}

}  // namespace

Inference infer_format(const Source& source, const Survey& survey, const FormatHints& given) {
  const auto unit = given.unit ? given.unit : survey.stated.unit;
  const auto digits = given.digits ? given.digits : survey.stated.digits;
  const auto zeros = given.zeros ? given.zeros : survey.stated.zeros;

  Inference result;
  NumberFormat& format = result.format;
  const auto assume = [&](const char* what) { result.assumed.append(result.assumed.empty() ? "" : ", ").append(what); };
  format.unit = unit.value_or(survey.mentioned.value_or(unit_by_tools(survey)));
  format.zeros = zeros.value_or(digits && survey.style.points ? Zeros::trailing : zeros_by_digits(survey));
  choose_usual_digits(format, survey);
  if (digits) std::tie(format.whole_digits, format.decimals) = *digits;
  if (!unit) assume("unit");
  if (survey.without_point == 0) return result;

  // Among numbers with points, one without is a whole number to some programs and has implied decimals to others.
  const bool mixed = survey.with_point > 0 && !(digits && zeros) && zeros != Zeros::none_implied;
  if (!digits && format.zeros != Zeros::none_implied) {
    // INCH with LZ or TZ is the standard's 2.4, as long as the numbers bear that out.
    const bool standard =
        !shift_point(format, source, survey) && unit == Unit::inch && zeros && survey.most_digits <= 6;
    if (!standard || mixed) assume("digits");
  }
  const bool all_digits_written = std::cmp_equal(survey.style.width, format.whole_digits + format.decimals);
  if (!zeros && !all_digits_written) assume("zero suppression");
  result.doubtful_zeros = mixed || (!zeros && survey.style.width == 0);
  return result;
}

}  // namespace drillpath::excellon
