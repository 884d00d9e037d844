// What the host adds to an alarm that the runtime has typed. The runtime knows only a cause and a
// number. The host has the program's map and can read the stack as it was at the fault, so it can
// name the array, the parameter or the operator.
#include <fmt/format.h>

#include <algorithm>

#include "algol/advice/meaning.hpp"
#include "algol/inspect.hpp"
#include "algol/runtime/core.hpp"
#include "algol/runtime/frame.hpp"
#include "emu/machine.hpp"
#include "emu/text/counted.hpp"
#include "emu/text/escape.hpp"
#include "emu/text/setting_names.hpp"

namespace rc4000::algol {
namespace {

constexpr std::pair<std::string_view, std::string_view> alarm_meanings[] = {
    {"index", "a subscript is outside its array"},
    {"integer",
     "a division by zero, or an overflow: the word has 24 bits, and holds -8388608 to 8388607"},
    {"real", "a division by zero, or a result outside the range of reals"},
    {"sqrt", "the argument is negative"},
    {"ln", "the argument is not positive"},
    {"exp", "the result is too large for a real"},
    {"sinh", "the result is too large for a real"},
    {"arcsin", "the argument is outside -1 to 1"},
    {"goto", "a jump has led into this for statement from outside"},
    {"param", "a parameter does not suit its use"},
    {"string", "the real after 'string' holds no characters, and refers to no text or layout"},
    {"z.state", "the zone is not open for this"},
    {"z.kind",
     "a zone can be opened on the typewriter (8), the reader (10) or the punch (12); backing "
     "store (4) is not there"},
    {"parity", "the reader met a frame with the wrong parity"},
    {"giveup", "stderror was called"},
    // These four come from the library of the translator from Algol 60.
    {"exponent", "an integer to a negative power is a fraction, but an integer is needed here"},
    {"input", "the input has ended (25), or has this character where a number should be"},
    {"outchar", "the string has no character of that number"},
    {"fault", "the program has called 'fault'"},
    {"break", "the machine met an address outside the store, or a word that is no instruction"},
    // These come only under a monitor.
    {"area", "the process's area is too small: the program alone needs this number of bytes"},
    {"address", "the program's code must lie within the first 4194304 words of the store"},
    {"length", "an array for a message needs 8 elements, and one for a name needs 2 reals"},
    {"name", "the name of a process has from 1 to 11 characters"},
};

/// Under a monitor, the number of a `break` alarm is the cause of an interrupt.
std::string_view meaning_of_break(int cause) {
  if (cause == 6) {
    return "the monitor refused a call: there is no such buffer, or a result is not from 1 to 5";
  }
  if (cause == 8) return "the parent process has broken in";
  return "the process met an address outside the store or a word that is no instruction, or tried "
         "to change a word outside its area";
}

/// Under a monitor, a device that fails gives an alarm with its own name.
std::string meaning_of_failure(const std::string& device, int number) {
  switch (number) {
    case 1: return fmt::format("another process has reserved the {}", device);
    case 2: return fmt::format("this process may not use the {}", device);
    case 3: return fmt::format("the {} did not understand a message", device);
    case 4: return fmt::format("the {} is out of order", device);
    case 5: return fmt::format("the monitor has no {}", device);
    case 6: return fmt::format("this process has no buffer left for a message to the {}", device);
    default: return fmt::format("the {} has stopped, and the number is its status", device);
  }
}

/// The reverse of `parameter_tag`, in words: `a real array`, `a boolean`.
std::string describe_tag(int tag) {
  const Symbol symbol{.kind = static_cast<Kind>(tag / 8 % 4), .type = static_cast<Type>(tag % 8)};
  return symbol.kind == Kind::simple ? advice::describe(symbol.type) : advice::describe(symbol);
}

/// Each function gives the meaning of one kind of alarm, or nothing if it cannot tell.
class Explainer {
 public:
  Explainer(const Alarm& alarm, const ProgramMap& map, const Inspector& inspector)
      : alarm_(alarm), map_(map), inspector_(inspector), core_(core_of(map)) {}

  [[nodiscard]] std::string meaning() const {
    if (alarm_.cause == "case") return fmt::format("there is no choice number {}", alarm_.number);
    if (alarm_.cause == "stack") return stack();
    if (alarm_.cause == "break" && map_.monitor)
      return std::string(meaning_of_break(alarm_.number));
    if (alarm_.cause == "reader" || alarm_.cause == "punch") {
      return meaning_of_failure(alarm_.cause, alarm_.number);
    }
    std::string text = power();
    if (alarm_.cause == "index") text = index();
    if (alarm_.cause == "param") text = parameter();
    for (const auto& [cause, general] : alarm_meanings) {
      if (text.empty() && cause == alarm_.cause) text = general;
    }
    return text;
  }

 private:
  [[nodiscard]] int number_at(Address address) const { return inspector_.word(address).value(); }
  [[nodiscard]] const Routine& routine_of(const Frame& frame) const {
    return map_.routines[frame.span->routine];
  }
  /// The instruction that raised the alarm.
  [[nodiscard]] Address site() const { return Address(inspector_.word(core_.alarm_site)) - 2; }

  [[nodiscard]] std::optional<ArrayView> array_named(const std::string& name) const {
    if (alarm_.frames.empty()) return std::nullopt;
    const std::optional<Located> found = inspector_.find(alarm_.frames.front(), name);
    return found ? found->array : std::nullopt;
  }

  // Explains the alarm `index` with the array's bounds, which are read from the store. The code
  // checks only the final index, so with several subscripts the guilty one cannot be named.
  [[nodiscard]] std::string index() const {
    const auto check = map_.index_checks.find(site());
    if (check == map_.index_checks.end()) return {};
    const std::optional<ArrayView> array = array_named(check->second);
    if (!array) return {};
    std::vector<std::string> pairs;
    pairs.reserve(array->bounds.size());
    for (const Bounds& bounds : array->bounds) {
      pairs.push_back(fmt::format("{}:{}", bounds.lower, bounds.upper));
    }
    const MappedFile& file = map_.files[routine_of(alarm_.frames.front()).file];
    const std::string_view brackets = file.language == Language::algol60 ? "[]" : "()";
    const std::string declared =
        fmt::format("{}{}{}{}", check->second, brackets[0], fmt::join(pairs, ", "), brackets[1]);
    if (alarm_.declaring) return declared + " has a lower bound above its upper bound";
    if (pairs.size() == 1) {
      return fmt::format("subscript {} is outside {}", alarm_.number, declared);
    }
    return fmt::format("the subscripts are outside {}: by rows they give index {}, not {} to {}",
                       declared, alarm_.number, array->final_index.lower, array->final_index.upper);
  }

  /// There is no telling how much more the program will need, and a large store costs the host only
  /// 32 MB. So the store that is suggested is the largest, unless even that cannot be enough.
  [[nodiscard]] std::string stack() const {
    constexpr std::int64_t largest = Machine::max_store_words;
    std::string cause = "the calls go too deep, or have too many variables";
    const auto declaration = map_.index_checks.find(site());
    if (declaration != map_.index_checks.end() && !alarm_.frames.empty()) {
      cause = "there is no room for the array " + in_quotes(declaration->second);
      const auto found = inspector_.find(alarm_.frames.front(), declaration->second);
      if (found && found->array && bytes_of(*found->array, found->type) >= 2 * largest) {
        return fmt::format("{}, even in the largest store, of {} words", cause, largest);
      }
    }
    if (map_.monitor) return "the process's area is full: " + cause;
    if (inspector_.exists(Address(2 * (largest - 1)))) {
      return fmt::format("the store is full: {}, and this is the largest store", cause);
    }
    return fmt::format("the store is full: {}; try {}", cause,
                       setting_names::larger_store(largest));
  }

  /// The count stops growing once it is far beyond any store.
  static std::int64_t bytes_of(const ArrayView& array, Type type) {
    std::int64_t bytes = size_of(type);
    for (const Bounds& bounds : array.bounds) {
      const std::int64_t length =
          std::max(std::int64_t{bounds.upper} - bounds.lower + 1, std::int64_t{1});
      bytes = std::min(bytes * length, std::int64_t{1} << 32);
    }
    return bytes;
  }

  /// The operator ** is a call of the library, so an alarm inside that call is the operator's.
  [[nodiscard]] std::string power() const {
    for (const Frame& frame : alarm_.frames) {
      const Routine& routine = routine_of(frame);
      if (map_.files[routine.file].origin != Origin::library) break;
      if (routine.name != "realpower" && routine.name != "integerpower") continue;
      // The base is the first parameter, and the first word of a real has its sign.
      const int base = number_at(frame.base + frame::parameters);
      if (map_.files[0].language == Language::algol60) {
        if (alarm_.cause != "power" && base != 0) return "a power is outside the range of reals";
        return "a power is not defined for this base, which is zero or negative, and this exponent";
      }
      if (base == 0) return "0 ** x is not defined when x is negative, or the real 0";
      if (alarm_.cause != "power")
        return "the result of ** is outside the range of reals, or for a negative exponent its "
               "reciprocal is";
      return "** has a negative base and a real exponent; only an exponent of type integer will "
             "do, and ** itself always gives a real, so use 'round'";
    }
    return {};
  }

  /// A `param` alarm comes from a check in the generated code, which the map lists, or from one of
  /// the core's two conversions.
  [[nodiscard]] std::string parameter() const {
    if (const auto check = map_.parameter_checks.find(site());
        check != map_.parameter_checks.end() && !alarm_.frames.empty()) {
      return failed(check->second, alarm_.frames.front());
    }
    if (site() >= core_.pass_tagged && site() < core_.convert) return tagged_parameter();
    const std::string wanted = describe_tag(number_at(core_.wanted_type));
    const int given = number_at(core_.given_type);
    if (given == static_cast<int>(Type::none)) {
      return fmt::format("a procedure with no value was passed where {} is needed", wanted);
    }
    return fmt::format("{} procedure was passed where {} is needed", describe_tag(given), wanted);
  }

  // Explains the alarm `param`. The map tells which check stands at the alarm's address, and the
  // frame tells what the caller passed.
  [[nodiscard]] std::string failed(const ParameterCheck& check, const Frame& frame) const {
    const std::string name = in_quotes(check.name);
    switch (check.kind) {
      case ParameterCheck::Kind::count:
        return fmt::format("{} takes {}, but was called through a formal procedure with {}", name,
                           counted(check.wanted, "parameter"),
                           number_at(frame.base + frame::parameters));
      case ParameterCheck::Kind::tag: {
        const Address tag =
            frame.base + frame::tagged_parameters + check.index * frame::tagged_size;
        return wrong_parameter(frame, check.index, check.wanted, number_at(tag));
      }
      case ParameterCheck::Kind::subscripts: {
        const std::optional<ArrayView> array = array_named(check.name);
        if (!array) return {};
        return fmt::format("{} has {} here, but the actual array has {}", name,
                           counted(check.wanted, "subscript"),
                           counted(array->bounds.size(), "dimension"));
      }
      case ParameterCheck::Kind::assignment: break;
    }
    if (map_.files[routine_of(frame).file].origin == Origin::library) {
      return fmt::format(
          "a standard procedure must store its result in {} variable, but was given none",
          describe_tag(check.wanted));
    }
    return fmt::format("{} is assigned to, but its actual parameter is not {} variable", name,
                       describe_tag(check.wanted));
  }

  /// The core's routine keeps the address of the tag in its frame. The tag lies in the frame of an
  /// adaptor further down the stack, and its place there tells which parameter it is.
  [[nodiscard]] std::string tagged_parameter() const {
    const Address own_frame(inspector_.word(core_.alarm_frame));
    const Address tag(inspector_.word(own_frame + frame::static_link));
    const auto types = static_cast<int>(inspector_.word(tag).bits());
    for (const Frame& frame : alarm_.frames) {
      if (frame.base > tag) continue;
      const int index = (tag - frame.base - frame::tagged_parameters) / frame::tagged_size;
      return wrong_parameter(frame, index, types >> 12, types & 0xfff);
    }
    return {};
  }

  [[nodiscard]] std::string wrong_parameter(const Frame& adaptor, int index, int wanted,
                                            int given) const {
    return fmt::format(
        "parameter {} of {} must be {}, but a call through a formal procedure gave {}", index + 1,
        in_quotes(routine_of(adaptor).name), describe_tag(wanted), describe_tag(given));
  }

  const Alarm& alarm_;
  const ProgramMap& map_;
  const Inspector& inspector_;
  CoreAddresses core_;
};

}  // namespace

// The place that is shown is the innermost one in the user's own text.
std::string explain(const Alarm& alarm, const ProgramMap& map, const Inspector& inspector) {
  std::string text = alarm.cause + " alarm";
  const std::string meaning = Explainer(alarm, map, inspector).meaning();
  if (!meaning.empty()) text += ": " + meaning;

  for (const Frame& frame : alarm.frames) {
    const Routine& routine = map.routines[frame.span->routine];
    const MappedFile& file = map.files[routine.file];
    if (file.origin == Origin::library || routine.role == Routine::Role::adaptor) continue;
    return render(diagnose(Severity::error, file.source, {frame.span->line, 0}, text));
  }
  return for_terminal(text) + "\n";
}

}  // namespace rc4000::algol
