#include "formats/gcode/writer.hpp"

#include <algorithm>
#include <utility>

#include "formats/gcode/line_edit.hpp"

namespace drillpath::gcode {
namespace {

/// Follows the modal words of the lines that it writes, and adds to a line whatever it used to inherit and
/// would now inherit otherwise.
class Writer {
 public:
  Writer(const Program& program, const Safety& safety) : program_(&program), safety_(&safety) {}

  std::string run(const std::vector<Reordering>& reorderings) && {
    for (const Reordering& reordering : reorderings) write_run(*reordering.run, reordering.visits);
    copy_until(program_->size());
    return std::move(out_);
  }

 private:
  void copy_until(std::size_t end) {
    for (; written_ < end; ++written_)
      out_.append(program_->block(written_).text).append(program_->block(written_).ending);
  }

  void write_run(const Run& run, const std::vector<std::size_t>& order) {
    const std::size_t begin = std::max(written_, std::min(run.approach, run.visits.front().comments.begin));
    copy_until(begin);
    next_number_ = begin;
    // A value that the program does not rely on may have been changed by reordering the run before.
    now_ = program_->before(begin);
    if (!safety_->relies(begin, on_feed)) now_.feed = nullptr;
    if (!safety_->relies(begin, on_motion)) now_.motion = nullptr;
    if (!safety_->relies(begin, on_cycle_words)) now_.depth = now_.r_plane = nullptr;

    // The comment on the first head is the operation's, unless other holes have one as well.
    const bool comments_travel = std::any_of(run.visits.begin() + 1, run.visits.end(),
                                             [&](const Visit& visit) { return program_->block(visit.head).commented; });
    std::size_t block = begin;
    for (std::size_t i = 0; i < order.size(); ++i) {
      const Visit& slot = run.visits[i];
      const Visit& hole = run.visits[order[i]];
      const State& place = program_->after(hole.head);
      const auto write_until = [&](std::size_t end) {
        for (; block < end; ++block) {
          const bool is_head = block == slot.head;
          write(block, is_head || block == run.approach || names_xy(program_->block(block)) ? &place : nullptr,
                is_head && comments_travel && &slot != &hole ? &program_->block(hole.head) : nullptr);
        }
      };
      write_until(slot.comments.begin);
      write_all(hole.comments);
      block = slot.comments.end;
      write_until(slot.body.begin);
      write_all(hole.body);
      block = slot.body.end;
    }
  }

  void write_all(Range range) {
    for (std::size_t block = range.begin; block < range.end; ++block) write(block, nullptr, nullptr);
  }

  /// Makes `wanted` the value of `letter` on this line, where it would not be.
  static void ensure(LineEdit& edit, const Block& block, char letter, const Word* wanted, const Word*& in_force) {
    const Word* own = find(block, letter);
    if (wanted != nullptr && (own != nullptr ? own != wanted : !same_value(in_force, wanted)))
      edit.set(letter, wanted->number);
    in_force = wanted;
  }

  /// Writes a block; if `place` is given, for that hole.
  void write(std::size_t index, const State* place, const Block* comments) {
    const Block& block = program_->block(index);
    const Step& step = program_->step(index);
    spaced_ = LineEdit::is_spaced(block, spaced_);
    LineEdit edit(block, spaced_);
    if (find(block, 'N') != nullptr) edit.set('N', take_number());

    const bool moves = step.action == Action::rapid || step.action == Action::feed;
    const bool names_motion = step.after.motion != nullptr && has_code(block, 'G', step.after.motion->value);
    if (moves && !names_motion && (now_.cycle != nullptr || !is_motion(now_, step.after.motion->value)))
      edit.set('G', step.after.motion->number);
    if (moves || names_motion) now_.motion = step.after.motion;
    if (moves || names_motion || step.action == Action::cycle || has_code(block, 'G', 80))
      now_.cycle = step.after.cycle;

    const bool slot_of_cycle = step.action == Action::cycle && place != nullptr;
    if (place != nullptr) {
      ensure(edit, block, 'X', place->x.word, now_.x.word);
      ensure(edit, block, 'Y', place->y.word, now_.y.word);
    }
    if (slot_of_cycle) {
      ensure(edit, block, 'Z', place->depth, now_.depth);
      ensure(edit, block, 'R', place->r_plane, now_.r_plane);
    }
    if (step.action == Action::feed || step.action == Action::cycle || find(block, 'F') != nullptr) {
      ensure(edit, block, 'F', slot_of_cycle ? place->feed : step.after.feed, now_.feed);
    }
    if (comments != nullptr) edit.take_comments_of(*comments);
    out_.append(std::move(edit).text()).append(program_->block(written_++).ending);
  }

  /// N numbers stay in their order, whichever lines they land on.
  std::string_view take_number() {
    while (find(program_->block(next_number_), 'N') == nullptr) ++next_number_;
    return find(program_->block(next_number_++), 'N')->number;
  }

  const Program* program_;
  const Safety* safety_;
  std::string out_;
  std::size_t written_ = 0;  ///< Lines so far.
  std::size_t next_number_ = 0;
  State now_;
  bool spaced_ = true;
};

}  // namespace

std::string write_program(const Program& program, const Safety& safety, const std::vector<Reordering>& reorderings) {
  return Writer(program, safety).run(reorderings);
}

}  // namespace drillpath::gcode
