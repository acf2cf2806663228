#include "formats/gcode/work.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <map>
#include <vector>

#include "formats/text/strings.hpp"
#include "formats/unmatched.hpp"
#include "model/random.hpp"

namespace drillpath::gcode {
namespace {

/// A hash of what a block does.
class Digest {
 public:
  Digest& add(double value) {
    bits_ = Random(bits_ ^ (std::isnan(value) ? 1 : std::bit_cast<std::uint64_t>(value + 0.0))).next();
    return *this;
  }
  Digest& add(const Word* word) {
    if (word == nullptr) return add(not_known);
    if (std::isnan(word->value)) return add(word->number);
    const bool point_matters = contains("XYZRQP", {&word->letter, 1}) && word->value != 0;
    return add(word->value).add(point_matters && contains(word->number, ".") ? 1.0 : 0.0);
  }
  Digest& add(std::string_view text) {
    for (const char c : text) {
      if (!is_blank(c)) add(static_cast<double>(to_upper(c)));
    }
    return *this;
  }
  Digest& add(const Axis& axis) { return axis.word != nullptr ? add(axis.word) : add(axis.value); }
  Digest& add_place(const State& state) { return add(state.x).add(state.y); }
  [[nodiscard]] std::uint64_t bits() const { return bits_; }

 private:
  std::uint64_t bits_ = 0;
};

struct Item {
  std::uint64_t digest;
  std::size_t block;
};

struct Travel {
  double height;
  std::size_t block;
  bool moves;  ///< False where the tool stands at the named place already.
};

/// The work up to and including one block that must keep its place.
struct Stage {
  std::vector<Item> holes;
  std::vector<Travel> travels;
  std::optional<Item> closing;
};

/// Reads a program stage by stage.
class StageReader {
 public:
  explicit StageReader(const NamedProgram& named) : program_(named.program), safety_(named.safety) {}

  [[nodiscard]] bool done() const { return next_ == program_->size() && late_.empty(); }

  Stage read() {
    Stage stage;
    stage.holes.swap(late_);
    work_at_ = {};
    for (; next_ < program_->size() && !stage.closing; ++next_) read_block(stage);
    return stage;
  }

 private:
  void read_block(Stage& stage) {
    const Step& step = program_->step(next_);
    const State& before = program_->before(next_);
    const bool drills = step.action == Action::cycle;
    const bool cuts = step.lateral && !safety_->is_free_travel(next_) && !(drills && step.hazard == nullptr);
    const double height = drills ? before.z.value : std::fmin(before.z.value, step.after.z.value);
    if (!cuts && step.action != Action::none && names_xy(program_->block(next_)) && !std::isnan(height)) {
      stage.travels.push_back({height, next_, step.lateral});
    }

    if (drills && step.setup && before.cycle == nullptr) {
      late_.push_back({work_digest(Digest()).bits(), next_});
    } else if (drills || (!step.lateral && works_in_place())) {
      // Each digest includes those before it at the same place, so work there must keep its order.
      Digest& chain = work_at_[Digest().add_place(step.after).bits()];
      chain = work_digest(chain);
      stage.holes.push_back({chain.bits(), next_});
    } else if (step.action == Action::dwell) {
      Digest dwell;
      add_words(dwell, "GN");
      stage.holes.push_back({dwell.bits(), next_});
    }
    const bool literal = step.hazard != nullptr && step.action != Action::none;
    if (step.setup || cuts || step.anchored || literal) stage.closing = Item{closing_digest(cuts), next_};
  }

  [[nodiscard]] Digest work_digest(Digest digest) const {
    const Step& step = program_->step(next_);
    const State& before = program_->before(next_);
    const State& after = step.after;
    digest.add(static_cast<double>(step.action)).add_place(after);
    if (step.action == Action::cycle) {
      digest.add(after.cycle).add(after.depth).add(after.r_plane).add(after.peck).add(after.dwell).add(after.feed);
      return step.lateral && !safety_->is_clear(before) ? digest.add_place(before) : digest;
    }
    if (step.action == Action::dwell) add_words(digest, "GN");
    return digest.add(after.z.value).add(step.action == Action::feed ? after.feed : nullptr);
  }

  [[nodiscard]] bool works_in_place() const {
    const Step& step = program_->step(next_);
    const State& before = program_->before(next_);
    const bool rises = step.after.z.value >= before.z.value;
    if (step.action == Action::dwell) return !safety_->is_clear(before);
    if (step.action == Action::rapid) return !rises && step.after.z.value <= safety_->safe_z();
    return step.action == Action::feed && (!rises || !safety_->is_clear(before));
  }

  void add_words(Digest& digest, std::string_view except) const {
    for (const Word& word : program_->block(next_).words) {
      const bool motion = word.letter == 'G' && word.value >= 0 && word.value <= 3;
      if (!motion && !contains(except, {&word.letter, 1})) digest.add(static_cast<double>(word.letter)).add(&word);
    }
  }

  [[nodiscard]] std::uint64_t closing_digest(bool cuts) const {
    const Step& step = program_->step(next_);
    const Block& block = program_->block(next_);
    Digest digest;
    if (block.kind != Kind::words) digest.add(block.text.substr(0, block.text.find_first_of("(;")));
    const bool placed = step.anchored || (cuts && step.action != Action::home);
    const bool literal = step.hazard != nullptr || step.action == Action::home || step.anchored;
    add_words(digest.add(block.deletable ? 1.0 : 0.0),
              literal ? "N" : (step.action == Action::cycle ? "NXYZRF" : "NXYF"));
    digest.add(safety_->is_clear(program_->before(next_)) ? 1.0 : 0.0);
    if (step.action == Action::home && step.lateral) digest.add(program_->before(next_).z.value);
    if (placed)
      digest.add_place(program_->before(next_))
          .add_place(step.after)
          .add(program_->before(next_).z.value)
          .add(step.after.z.value);
    if (placed && step.action == Action::feed) digest.add(step.after.motion).add(step.after.feed);
    return digest.bits();
  }

  const Program* program_;
  const Safety* safety_;
  std::size_t next_ = 0;
  std::map<std::uint64_t, Digest> work_at_;  ///< By place, in this stage.
  std::vector<Item> late_;                   ///< The hole of a cycle's first line comes after the set-up on that line.
};

std::string cite(const NamedProgram& named, std::size_t block) {
  return fmt::format("{}:{}: {}", named.name, block + 1, in_quotes(trim(named.program->block(block).text)));
}

/// A move of `second` that is lower than it should be: below all moves of `first`, or where `first` has more
/// moves at that height or above. A move that the new order has made needless still counts as made.
std::optional<std::size_t> too_low(std::vector<Travel> first, std::vector<Travel> second) {
  std::erase_if(first, [](const Travel& travel) { return !travel.moves; });
  const auto higher = [](const Travel& a, const Travel& b) {
    return std::pair(-a.height, a.block) < std::pair(-b.height, b.block);
  };
  std::sort(first.begin(), first.end(), higher);
  std::sort(second.begin(), second.end(), higher);
  for (std::size_t i = 0; i < second.size() && !first.empty(); ++i) {
    if ((i < first.size() || second[i].moves) && second[i].height < first[std::min(i, first.size() - 1)].height)
      return second[i].block;
  }
  return std::nullopt;
}

}  // namespace

std::optional<std::string> work_difference(const NamedProgram& first, const NamedProgram& second) {
  StageReader left(first);
  StageReader right(second);
  while (!left.done() || !right.done()) {
    const Stage a = left.read();
    const Stage b = right.read();
    const auto odd = find_unmatched(
        a.holes.size(), [&](std::size_t i) { return a.holes[i].digest; }, b.holes.size(),
        [&](std::size_t i) { return b.holes[i].digest; });
    if (odd) {
      return fmt::format("{} does work that {} does not do at that point",
                         cite(odd->in_first ? first : second, (odd->in_first ? a : b).holes[odd->index].block),
                         (odd->in_first ? second : first).name);
    }
    if (const auto block = too_low(a.travels, b.travels)) {
      return fmt::format("{} travels lower than {} does there", cite(second, *block), first.name);
    }
    if (a.closing && b.closing && a.closing->digest != b.closing->digest) {
      return fmt::format("{} does something else than {}", cite(first, a.closing->block),
                         cite(second, b.closing->block));
    }
    if (a.closing.has_value() != b.closing.has_value()) {
      return fmt::format("{} is missing from {}",
                         a.closing ? cite(first, a.closing->block) : cite(second, b.closing->block),
                         (a.closing ? second : first).name);
    }
  }
  return std::nullopt;
}

}  // namespace drillpath::gcode
