// A stand-in for a monitor, played by the test. It runs one program as a task with protection on,
// takes each of its interrupts, and answers its calls.
//
// It gives no more than the real monitor is known to give, and refuses whatever that one would. A
// test can make it awkward, which a true nucleus cannot be told to be: it then takes output a word
// at a time, lets the operator break in, or reports a device as taken.
#pragma once

#include <algorithm>
#include <array>
#include <deque>
#include <functional>
#include <map>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "algol/program.hpp"
#include "emu/machine.hpp"
#include "emu/text/packed.hpp"

namespace rc4000::testing {

class StandInMonitor {
 public:
  using Words = std::array<int, 8>;
  struct Message {
    std::string name;  ///< Of the other process.
    Words words{};
  };
  struct Answer {
    int result = 1;
    Words words{};
  };
  static constexpr int timer = 1 << 21;
  static constexpr int end_of_tape = 1 << 18;
  static constexpr int attention = 1 << 16;

  // What a test may set.
  std::string tape, keys;
  int most_words = 1000;  ///< That a device transfers at a time.
  int reserve_result = 0;
  std::deque<Message> incoming;
  /// Sees each message first, and may answer it.
  std::function<std::optional<Answer>(const Message&)> intercept;

  // What the program has done.
  std::string typed, punched;
  std::vector<Answer> answers_sent;
  std::optional<std::string> last_words;  ///< To its parent.

  /// The area is the rest of the store from `base`, but for a last word that the program must leave
  /// alone. Its stack starts full of nonsense.
  StandInMonitor(Machine& machine, const algol::Program& program, Address base)
      : machine_(machine), base_(base), top_(2 * (machine.store_words() - 1)) {
    constexpr int key = 3;
    for (Address at = base; at < top_; at = at + 2) {
      machine.set_key(at, key);
      machine.deposit(at, Word(0x5a5a5a));
    }
    for (int n = 0; n < 4; ++n) machine.set_key(Address(2 * n), key);
    machine.load(base, program.words);
    machine.load(parent + 2, pack_text("boss"));
    machine.load(console + 2, pack_text("terminal123"));
    machine.deposit(own + 22, Word(base.byte()));
    machine.deposit(own + 24, Word(top_.byte()));
    machine.deposit(Address(12), Word(handler.byte()));
    machine.set_breakpoint(handler);
    set(0, console.byte());
    set(1, parent.byte());
    set(2, console.byte());
    set(3, own.byte());
    Registers registers = machine.registers();
    registers.pr = 0xff ^ 0x80 >> key;
    machine.set_registers(registers);
    resume(base + (program.start - program.origin));
  }

  /// Until the program has told its parent that it has finished, waits for a message that never
  /// comes, or reaches the limit.
  void run(std::uint64_t most_instructions) {
    while (!last_words && !stuck_ &&
           machine_.run({most_instructions}).reason == StopReason::breakpoint) {
      const Address next(machine_.peek(Address(10)));
      const int cause = machine_.peek(Address(8)).value();
      const Instruction last = Instruction::decode(machine_.peek(next - 2));
      if (cause != 0 || last.opcode != Opcode::jd || last.displacement >= 0) {
        interrupt(cause, next);
      } else if (call(last.displacement + 2048)) {
        resume(next);
      } else {
        interrupt(6, next);
      }
    }
  }

  /// Hands the process an interrupt, as the monitor does for a fault or a parent's break.
  void interrupt(int cause, Address next) {
    if (!interrupt_address_) throw std::logic_error("a fault before set interrupt");
    put(*interrupt_address_,
        std::array{get(0), get(1), get(2), get(3), int{machine_.registers().ex},
                   static_cast<int>(next.byte()), cause});
    for (int n = 0; n < 4; ++n) set(n, 0x333333);  // Only the stored registers can be relied on.
    stuck_ = false;
    resume(*interrupt_address_ + 14);
  }

 private:
  static constexpr Address handler{20}, parent{100}, console{200}, own{300};
  static constexpr int claim = 7;
  static constexpr int first_buffer = 400;

  [[nodiscard]] int get(int n) const { return machine_.w(n).value(); }
  [[nodiscard]] Address address_in(int n) const { return Address(machine_.w(n)); }
  void set(int n, std::int64_t value) { machine_.set_w(n, Word(value)); }
  [[nodiscard]] bool is_inside(Address first, int words) const {
    return first >= base_ && first + 2 * words <= top_;
  }
  template <std::size_t size>
  void put(Address first, const std::array<int, size>& words) {
    for (std::size_t i = 0; i < size; ++i) machine_.deposit(first + 2 * i, Word(words[i]));
  }
  [[nodiscard]] Words words_at(Address first) const {
    Words words{};
    for (int i = 0; i < 8; ++i) words[i] = machine_.peek(first + 2 * i).value();
    return words;
  }
  /// With its zero characters.
  [[nodiscard]] std::string text_at(Address first, int words) const {
    std::string text;
    for (int i = 0; i < 3 * words; ++i) {
      text += static_cast<char>(machine_.peek(first + i / 3 * 2).bits() >> (16 - i % 3 * 8));
    }
    return text;
  }
  [[nodiscard]] std::string name_at(Address first) const {
    const std::string text = text_at(first, 4);
    return text.substr(0, text.find_last_not_of('\0') + 1);
  }

  void resume(Address at) {
    machine_.deposit(own + 26, Word((claim - static_cast<int>(awaited_.size())) << 12));
    Registers registers = machine_.registers();
    registers.ic = at;
    registers.interrupts_enabled = true;
    machine_.set_registers(registers);
  }

  /// False for a bad parameter.
  bool call(int number) {
    switch (number) {
      case 0: return set_interrupt();
      case 8: return reserve();
      case 16: return send_message();
      case 18: return wait_answer();
      case 20: return wait_message();
      case 22: return send_answer();
      case 36: {
        // The clock's lower word is about to wrap round.
        const std::int64_t ticks = 0x1234fffff0 + machine_.time().count() / 200 + waited_;
        set(0, ticks >> 24);
        set(1, ticks);
        return true;
      }
      default: return false;
    }
  }

  bool set_interrupt() {
    if (!is_inside(address_in(3), 8)) return false;
    interrupt_address_ = address_in(3);
    Registers registers = machine_.registers();
    registers.im = Word(1 << 23 | (get(0) & 3 << 21));
    machine_.set_registers(registers);
    return true;
  }

  bool reserve() {
    if (!is_inside(address_in(3), 4)) return false;
    if (reserve_result == 0) reserved_.push_back(name_at(address_in(3)));
    set(0, reserve_result);
    return true;
  }

  bool send_message() {
    if (!is_inside(address_in(3), 5) || !is_inside(address_in(1), 8)) return false;
    machine_.deposit(address_in(3) + 8, Word(0x777777));  // The monitor's note of its search.
    if (awaited_.size() == claim) {
      set(2, 0);
      return true;
    }
    const Message message{name_at(address_in(3)), words_at(address_in(1))};
    const std::optional<Answer> intercepted = intercept ? intercept(message) : std::nullopt;
    awaited_[++buffer_] = intercepted ? *intercepted : deliver(message);
    set(2, buffer_);
    return true;
  }

  bool wait_answer() {
    const auto answer = awaited_.extract(get(2));
    if (answer.empty() || !is_inside(address_in(1), 8)) return false;
    if (answer.mapped().result == 1) put(address_in(1), answer.mapped().words);
    set(0, answer.mapped().result);
    return true;
  }

  bool wait_message() {
    if (!is_inside(address_in(3), 4) || !is_inside(address_in(1), 8)) return false;
    stuck_ = incoming.empty();
    set(2, ++buffer_);
    if (stuck_) return true;
    std::vector<Word> name = pack_text(incoming.front().name);
    name.resize(4);
    machine_.load(address_in(3), name);
    put(address_in(1), incoming.front().words);
    incoming.pop_front();
    unanswered_.push_back(buffer_);
    set(0, parent.byte());
    return true;
  }

  bool send_answer() {
    if (std::erase(unanswered_, get(2)) == 0 || get(0) < 1 || get(0) > 5) return false;
    if (!is_inside(address_in(1), 8)) return false;
    answers_sent.push_back({get(0), words_at(address_in(1))});
    return true;
  }

  Answer deliver(const Message& message) {
    const auto& [name, words] = message;
    if (name == "boss" && words[0] == (2 << 12) + 1) {
      const std::string text = text_at(address_in(1) + 2, 7);
      last_words = text.substr(0, text.find('\0'));
      return {};
    }
    const bool is_console = name == "terminal123";
    if (!is_console && name != "reader" && name != "punch") return {5};
    if (!is_console && std::count(reserved_.begin(), reserved_.end(), name) == 0) return {2};
    const Address first(words[1]);
    const int asked = (Address(words[2]) - first) / 2 + 1;
    if (asked < 1 || !is_inside(first, asked)) return {3};
    const int size = std::min(asked, most_words);
    const int operation = words[0] - (is_console ? 0 : 2);
    if (operation == 5 << 12 && name != "reader") return output(first, size, is_console);
    if (operation == 3 << 12 && name != "punch") return input(first, size, is_console);
    return {3};
  }

  /// The console skips zeros and takes its time. The punch makes blank frames of them.
  Answer output(Address first, int size, bool is_console) {
    constexpr int ticks_for_a_character = 700;
    for (const char c : text_at(first, size)) {
      if (is_console && c == 0) continue;
      (is_console ? typed : punched) += c;
      if (is_console) waited_ += ticks_for_a_character;
    }
    return {1, {0, 2 * size, 3 * size}};
  }

  Answer input(Address first, int size, bool is_console) {
    std::string& source = is_console ? keys : tape;
    std::string block = source.substr(0, 3 * static_cast<std::size_t>(size));
    const std::size_t line_end = is_console ? block.find('\n') : std::string::npos;
    if (line_end != std::string::npos) block.resize(line_end + 1);
    source.erase(0, block.size());
    const std::vector<Word> words = pack_text(block);
    machine_.load(first, words);
    const bool ended = source.empty() && line_end == std::string::npos;
    const int status = is_console ? timer : end_of_tape;
    return {
        1,
        {ended ? status : 0, 2 * static_cast<int>(words.size()), static_cast<int>(block.size())}};
  }

  Machine& machine_;
  Address base_, top_;
  std::optional<Address> interrupt_address_;
  std::vector<std::string> reserved_;
  std::map<int, Answer> awaited_;
  std::vector<int> unanswered_;
  int buffer_ = first_buffer;
  std::int64_t waited_ = 0;
  bool stuck_ = false;
};

}  // namespace rc4000::testing
