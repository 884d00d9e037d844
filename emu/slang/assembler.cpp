// The SLANG assembler reads the text once, by recursive descent. This file reads the statements,
// and hands what it finds to the other parts:
//
//   Scanner, Tokens   turn the text into tokens
//   read_expression   reads an expression, and gives a Value
//   Blocks            knows which block each name belongs to, and the name's value
//   Values            keeps the expressions that use a name before its definition
//   Layout            gives each item its address, and packs the items into words at the end
//
// There is no second pass. In `jl. a1.` before the label a1, the jump gets its address at once, but
// its displacement stays an expression in Values until the whole text has been read. Only `k=`,
// `r.` and `c.` cannot wait like that, because they decide where the later words go.
#include "emu/slang/assembler.hpp"

#include <fmt/core.h>

#include <limits>

#include "emu/instruction.hpp"
#include "emu/slang/blocks.hpp"
#include "emu/slang/expression.hpp"
#include "emu/slang/layout.hpp"
#include "emu/slang/tokens.hpp"
#include "emu/slang/values.hpp"
#include "emu/text/reporter.hpp"

namespace rc4000::slang {
namespace {

class Assembler {
 public:
  Assembler(const Source& source, const Options& options, Reporter& reporter, Assembly& assembly)
      : reporter_(reporter),
        assembly_(assembly),
        tokens_(source, options.spellings),
        values_(reporter),
        blocks_(values_, reporter),
        layout_(options, reporter) {}

  /// Reads every statement, and then works out the forward references and makes the words. After a
  /// mistake it skips to the next statement, so that one run can report many.
  void run() {
    while (!tokens_.at(TokenKind::end)) {
      if (reporter_.full()) return;
      try {
        statement();
      } catch (const Mistake& mistake) {
        reporter_.error(mistake.position, mistake.message, mistake.hint);
        while (!tokens_.at_end_of_statement()) tokens_.take();
      }
    }
    for (const Position position : conditions_) {
      reporter_.error(position, "this c. is never ended", "end it with z.");
    }
    const std::map<std::string, Value> names = blocks_.finish();
    values_.settle();
    for (const auto& [name, value] : names) {
      if (const std::optional<Word> word = values_.settled(value)) assembly_.names[name] = *word;
    }
    layout_.finish(values_, assembly_);
  }

 private:
  enum class Mode { words, bytes, reals };
  static constexpr int end_of_text = std::numeric_limits<int>::max();

  // statement = directive | name ":" | ( name | "k" ) "=" expression | item
  void statement() {
    const TokenKind second = tokens_.following().kind;
    if (tokens_.at_separator()) {
      tokens_.take();
    } else if (tokens_.at(TokenKind::message)) {
      message();
    } else if (tokens_.at(TokenKind::directive)) {
      directive(tokens_.take());
    } else if (tokens_.at(TokenKind::name) && second == TokenKind::colon) {
      label();
    } else if (tokens_.at(TokenKind::name) && second == TokenKind::equals) {
      definition();
    } else if (tokens_.at(TokenKind::k) && second == TokenKind::equals) {
      assignment_to_k();
    } else {
      item();
    }
  }

  void message() {
    const Token token = tokens_.take();
    assembly_.messages.push_back({token.position.line, token.text});
  }

  void end_of_statement() const {
    if (!tokens_.at_end_of_statement()) throw tokens_.expected("a comma or a new line");
  }

  Value expression() { return read_expression(tokens_, blocks_, values_, layout_.k()); }

  /// Reads an expression whose value is needed at once, because it decides where later words go.
  std::optional<Word> expression_now(std::string_view directive) {
    const Position position = tokens_.position();
    return values_.now(expression(), directive, position);
  }

  void align_unless_bytes() {
    if (mode_ != Mode::bytes) layout_.align();
  }

  void label() {
    const Token name = tokens_.take();
    tokens_.take();
    align_unless_bytes();
    blocks_.define_label(name.name(), {Word(layout_.k().byte())}, name.position);
  }

  void definition() {
    const Token name = tokens_.take();
    tokens_.take();
    try {
      blocks_.define(name.name(), expression(), name.position);
    } catch (const Mistake&) {
      // The name is defined all the same, so that its uses give no further errors.
      blocks_.define(name.name(), values_.faulty(), name.position);
      throw;
    }
    end_of_statement();
  }

  void assignment_to_k() {
    tokens_.take();
    tokens_.take();
    if (const std::optional<Word> address = expression_now("k=")) {
      layout_.move_to(Address(*address));
    }
    end_of_statement();
  }

  // item = instruction | text | expression | real
  void item() {
    const Position position = tokens_.position();
    align_unless_bytes();
    layout_.begin_item();
    if (tokens_.at(TokenKind::mnemonic)) {
      instruction();
    } else if (tokens_.at(TokenKind::text)) {
      text(tokens_.take());
    } else if (mode_ == Mode::reals) {
      const Real real = read_real(tokens_);
      layout_.add_word({real.high}, position);
      layout_.add_word({real.low}, position);
    } else if (mode_ == Mode::bytes) {
      layout_.add_byte(expression(), position);
    } else {
      layout_.add_word(expression(), position);
    }
    end_of_statement();
  }

  // instruction = mnemonic [ "." ] [ w ] ( address | "(" address [ ")" ] )
  // address = [ x ] [ expression ]
  void instruction() {
    const Token mnemonic = tokens_.take();
    if (tokens_.at(TokenKind::colon) || tokens_.at(TokenKind::equals)) {
      throw Mistake{mnemonic.position, "an instruction cannot be a name",
                    "a name is one letter and an index, such as a0 or g54"};
    }
    Instruction fields{static_cast<Opcode>(mnemonic.number)};
    fields.relative = tokens_.accept(TokenKind::point);
    if (tokens_.at(TokenKind::w_register)) fields.w = tokens_.take().number;
    fields.indirect = tokens_.accept(TokenKind::open_indirect);
    if (tokens_.at(TokenKind::x_register)) fields.x = tokens_.take().number;

    const Position position = tokens_.position();
    const bool absent = tokens_.at_end_of_statement() || tokens_.at(TokenKind::close_indirect);
    const Value displacement = absent ? Value{} : expression();
    if (fields.indirect && !tokens_.accept(TokenKind::close_indirect) &&
        !tokens_.at_end_of_statement()) {
      throw tokens_.expected(") to end the indirect address");
    }
    if (layout_.k().byte() % 2 != 0) {
      reporter_.warning(mnemonic.position, "this instruction lies across two words",
                        "k is odd here; w. would start a new word");
    }
    layout_.add_instruction(fields, displacement, position);
  }

  /// Three characters to a word, the first leftmost.
  void text(const Token& token) {
    for (std::size_t first = 0; first < token.text.size(); first += 3) {
      std::uint32_t bits = 0;
      for (std::size_t i = first; i < first + 3; ++i) {
        bits = bits << 8 | (i < token.text.size() ? static_cast<std::uint8_t>(token.text[i]) : 0);
      }
      layout_.add_word({Word(bits)}, token.position);
    }
  }

  void directive(const Token& token) {
    switch (token.letter) {
      case 'w': select(Mode::words); break;
      case 'h': select(Mode::bytes); break;
      case 'f': select(Mode::reals); break;
      case 'b':
      case 's': block_head(token.position); break;
      case 'e': blocks_.close(token.position); break;
      case 'r': repetition(token.position); break;
      case 'c': condition(token.position); break;
      case 'z': end_of_condition(token.position); break;
      case 'i': break;  // It asks for a list of the block's names, and makes no words.
      case 'd':
      case 'l': switch_listing(token.letter == 'l', token.position.line); break;
      default:
        throw Mistake{token.position, fmt::format("there is no directive {}.", token.letter),
                      "the directives are b. s. e. w. h. f. r. c. z. m. d. l. i."};
    }
  }

  void select(Mode mode) {
    mode_ = mode;
    align_unless_bytes();
  }

  // head = ( "b." | "s." ) { name | "k" "=" expression | message | "," }
  void block_head(Position position) {
    blocks_.open(position);
    // The head goes on past the end of a line after a comma, or if a w., h. or f. ends it later.
    bool goes_on = false;
    bool reaches_a_mode = false;
    for (;;) {
      if (at_declaration(tokens_)) {
        blocks_.declare(tokens_.take().name());
        goes_on = false;
      } else if (tokens_.at(TokenKind::k) && tokens_.following().kind == TokenKind::equals) {
        assignment_to_k();
        goes_on = false;
      } else if (tokens_.at(TokenKind::message)) {
        message();
      } else if (tokens_.accept(TokenKind::comma)) {
        goes_on = true;
      } else if (tokens_.at(TokenKind::new_line)) {
        if (!goes_on && !reaches_a_mode) {
          reaches_a_mode = only_head_until_mode();
          if (!reaches_a_mode) return;
        }
        tokens_.take();
      } else {
        return;
      }
    }
  }

  /// At a name that is not the start of a label, a definition or a longer expression.
  static bool at_declaration(const Tokens& tokens) {
    if (!tokens.at(TokenKind::name)) return false;
    switch (tokens.following().kind) {
      case TokenKind::comma:
      case TokenKind::new_line:
      case TokenKind::end:
      case TokenKind::name:
      case TokenKind::mnemonic:
      case TokenKind::message:
      case TokenKind::directive: return true;
      default: return false;
    }
  }

  /// A name alone on a later line could be a word of data. It is a declaration if nothing but more
  /// of the head stands between it and a w., h. or f.
  [[nodiscard]] bool only_head_until_mode() const {
    Tokens ahead = tokens_;
    for (;;) {
      if (ahead.at(TokenKind::k) && ahead.following().kind == TokenKind::equals) {
        while (!ahead.at_end_of_statement()) ahead.take();
      } else if (ahead.at_separator() || ahead.at(TokenKind::message) || at_declaration(ahead)) {
        ahead.take();
      } else {
        const Token& token = ahead.current();
        return token.is_directive('w') || token.is_directive('h') || token.is_directive('f');
      }
    }
  }

  void repetition(Position position) {
    const Position count_position = tokens_.position();
    const std::optional<Word> copies = expression_now("r.");
    if (copies && copies->value() < 0) {
      throw Mistake{count_position, fmt::format("the count of r. must be from 0 to {}", Word::max),
                    fmt::format("as a signed word it is {}", copies->value())};
    }
    if (copies) layout_.repeat(copies->value(), position);
    end_of_statement();
  }

  /// Conditional assembly: if the expression after `c.` is negative, the text up to the matching
  /// `z.` is skipped. Such pairs may be nested.
  void condition(Position position) {
    conditions_.push_back(position);
    const std::optional<Word> value = expression_now("c.");
    if (!value || value->value() >= 0) return;
    // The z. that ends the skipped part is left to be read as usual.
    for (int depth = 1; !tokens_.at(TokenKind::end); tokens_.take()) {
      if (tokens_.current().is_directive('c')) ++depth;
      if (tokens_.current().is_directive('z') && --depth == 0) return;
    }
    throw GiveUp{position, "this c. is never ended", "end it with z."};
  }

  void end_of_condition(Position position) {
    if (conditions_.empty()) throw Mistake{position, "z. has no c. to end"};
    conditions_.pop_back();
  }

  void switch_listing(bool on, int line) {
    std::vector<UnlistedLines>& unlisted = assembly_.unlisted;
    const bool is_on = unlisted.empty() || unlisted.back().last != end_of_text;
    if (is_on && !on) unlisted.push_back({line + 1, end_of_text});
    if (on && !is_on) unlisted.back().last = line - 1;
  }

  Reporter& reporter_;
  Assembly& assembly_;
  Tokens tokens_;
  Values values_;
  Blocks blocks_;
  Layout layout_;
  Mode mode_ = Mode::words;
  std::vector<Position> conditions_;  ///< Each c. that waits for its z.
};

}  // namespace

Assembly assemble(const Source& source, const Options& options, Diagnostics& diagnostics) {
  Reporter reporter(source, diagnostics, limits::errors);
  Assembly assembly;
  assembly.end = options.origin;
  try {
    Assembler(source, options, reporter, assembly).run();
  } catch (const GiveUp& mistake) {
    reporter.error(mistake.position, mistake.message, mistake.hint);
  }
  reporter.sort();
  return assembly;
}

}  // namespace rc4000::slang
