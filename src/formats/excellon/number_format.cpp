#include "formats/excellon/number_format.hpp"

#include <fmt/core.h>

#include <cstdlib>

#include "drillpath/error.hpp"
#include "formats/text/strings.hpp"

namespace drillpath::excellon {
namespace {

/// Decimals that are kept. Further ones are spelt as they were, but count for nothing in planning.
constexpr int kept_decimals = 7;

/// The last kept decimal of a unit.
constexpr Fixed tick(Unit unit) { return unit == Unit::inch ? 254 : 10; }

}  // namespace

FormatHints parse_hints(std::string_view text) {
  FormatHints hints;
  while (!text.empty()) {
    const std::size_t comma = std::min(text.find(','), text.size());
    const std::string part = lowered(trim(text.substr(0, comma)));
    text.remove_prefix(std::min(comma + 1, text.size()));
    if (is_one_of(part, {"inch", "in", "mm", "metric"})) {
      hints.unit = part.front() == 'i' ? Unit::inch : Unit::mm;
    } else if (is_one_of(part, {"lz", "tz", "decimal"})) {
      hints.zeros = part == "decimal" ? Zeros::none_implied : (part == "lz" ? Zeros::leading : Zeros::trailing);
    } else if (part.size() == 3 && is_digit(part[0]) && (part[1] == '.' || part[1] == ':') && is_digit(part[2]) &&
               part[2] - '0' <= kept_decimals) {
      hints.digits = {part[0] - '0', part[2] - '0'};
    } else {
      throw UsageError(fmt::format("--number-format: {} is not inch or mm, digits such as 2.4, or lz, tz or decimal",
                                   in_quotes(part)));
    }
  }
  return hints;
}

std::string describe(const NumberFormat& format) {
  const char* unit = format.unit == Unit::inch ? "inch" : "mm";
  if (format.zeros == Zeros::none_implied) return fmt::format("{},decimal", unit);
  return fmt::format("{},{}.{},{}", unit, format.whole_digits, format.decimals,
                     format.zeros == Zeros::leading ? "lz" : "tz");
}

std::optional<Fixed> read_fixed(std::string_view number, const NumberFormat& format) {
  const bool negative = take_prefix(number, "-");
  static_cast<void>(take_prefix(number, "+"));
  auto whole_digits = static_cast<std::ptrdiff_t>(std::min(number.find('.'), number.size()));
  if (whole_digits == std::ssize(number) && format.zeros != Zeros::none_implied) {
    whole_digits = format.zeros == Zeros::leading ? format.whole_digits : whole_digits - format.decimals;
  }
  constexpr Fixed limit = 10'000'000'000'000'000;
  Fixed ticks = 0;
  for (std::ptrdiff_t left = whole_digits + kept_decimals; left > 0; --left) {
    static_cast<void>(take_prefix(number, "."));
    ticks = 10 * ticks + (number.empty() ? 0 : number.front() - '0');
    number.remove_prefix(number.empty() ? 0 : 1);
    if (ticks > limit) return std::nullopt;
  }
  return (negative ? -ticks : ticks) * tick(format.unit);
}

std::string spell(Fixed value, const NumberFormat& format, const Style& style) {
  const char* sign = value < 0 ? "-" : (style.plus ? "+" : "");
  const std::string all = fmt::format("{:0{}}", std::abs(value) / tick(format.unit), kept_decimals + 1);
  const std::string whole = all.substr(0, all.size() - kept_decimals);
  std::string fraction = all.substr(whole.size());
  fraction.erase(fraction.find_last_not_of('0') + 1);

  const bool fits = std::ssize(fraction) <= format.decimals &&
                    (format.zeros != Zeros::leading || std::ssize(whole) <= format.whole_digits);
  if (style.points || !fits || format.zeros == Zeros::none_implied) {
    return fmt::format("{}{}.{}", sign, whole, fraction.empty() ? "0" : fraction);
  }
  std::string digits = fmt::format("{:0>{}}{:0<{}}", whole, format.whole_digits, fraction, format.decimals);
  const std::size_t least = std::max<std::size_t>(style.width, 1);
  if (format.zeros == Zeros::leading) {
    digits.resize(std::max(least, digits.find_last_not_of('0') + 1), '0');
  } else {
    digits = fmt::format("{:0>{}}", digits.substr(std::min(digits.find_first_not_of('0'), digits.size())), least);
  }
  return sign + digits;
}

double to_unit(Fixed value, Unit unit) { return static_cast<double>(value) / (static_cast<double>(tick(unit)) * 1e7); }

}  // namespace drillpath::excellon
