#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

namespace drillpath::gcode {

struct Word {
  std::string_view number;  ///< As spelt.
  double value = 0;         ///< NaN for an expression.
  std::uint32_t lead = 1;   ///< How far before the number its letter stands.
  char letter = 0;          ///< In upper case.
};

/// Whether two words, either of which may be missing, mean the same on every control. On a Fanuc X10 and X10.
/// do not.
[[nodiscard]] bool same_value(const Word* a, const Word* b);

/// What a line is, if it is not plain words.
enum class Kind : std::uint8_t {
  words,
  assignment,  ///< Sets a variable that is not the control's own.
  flow,        ///< IF, WHILE, GOTO, a call, or anything else that cannot be read.
  sub_begin,
  sub_end,
};

/// One line of a program.
struct Block {
  std::string_view text;
  std::string_view ending;
  std::span<const Word> words;
  Kind kind = Kind::words;
  bool deletable = false;  ///< It begins with the block-delete slash.
  bool commented = false;
  bool has_expression = false;
};

/// The block's first word with this letter, or null.
[[nodiscard]] const Word* find(const Block& block, char letter);
[[nodiscard]] bool has_code(const Block& block, char letter, double number);
[[nodiscard]] bool names_xy(const Block& block);
/// The L or K of a cycle's line, or null. With I and J, K is the least peck of a Haas.
[[nodiscard]] const Word* repeat_count(const Block& block);
/// Whether the block holds nothing but a number or comments.
[[nodiscard]] bool is_empty(const Block& block);

/// The comments of a line, with their marks. A bare semicolon only ends the block.
[[nodiscard]] std::vector<std::string_view> comments_of(std::string_view line);

/// A program split into blocks and words, which point into its text.
class Listing {
 public:
  explicit Listing(std::string_view text);
  ~Listing() = default;
  Listing(const Listing&) = delete;
  Listing& operator=(const Listing&) = delete;
  Listing(Listing&&) = delete;
  Listing& operator=(Listing&&) = delete;

  /// Block i is line i + 1.
  [[nodiscard]] const std::vector<Block>& blocks() const { return blocks_; }

 private:
  void read_words(Block& block);

  std::vector<Word> words_;
  std::vector<Block> blocks_;
};

}  // namespace drillpath::gcode
