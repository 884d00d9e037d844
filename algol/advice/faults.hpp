// The faults whose message always comes with the same hint.
//
// The folder advice/ holds all that the compiler says beyond the bare fact of an error: hints at
// what was meant, and warnings about correct texts that look mistaken. A stage finds a fault and
// asks here for the words, so the stage itself reads straight through. Nothing in this folder has
// any effect on what a program means.
//
//     error(position, faults::not_a_parameter(in_quotes(name)));
#pragma once

#include <fmt/core.h>

#include <string>
#include <string_view>

namespace rc4000::algol {

/// What is wrong, and perhaps what to write instead.
struct Advice {
  std::string message;
  std::string hint;
};

/// The pattern of an Advice. Calling it puts the arguments into the holes of both texts.
struct Fault {
  std::string_view message;
  std::string_view hint;

  template <typename... Arguments>
  Advice operator()(const Arguments&... arguments) const {
    const auto fillings = fmt::make_format_args(arguments...);
    return {fmt::vformat(message, fillings), fmt::vformat(hint, fillings)};
  }
};

namespace faults {

// Found by the scanner.
inline constexpr Fault open_bracketed_comment{"this comment is never closed", "end it with *>"},
    open_comment{"this comment is never closed", "a comment runs to the next ';'"},
    open_string{"this string is never closed", "a string is written <:like this:>"},
    open_layout{"this layout is not closed", "a layout is written like <<ddd.dd>"},
    no_fraction{"digits must follow the point", "write 1.0 or 1 for 1."},
    no_exponent{"digits must follow the ' of an exponent", "as in 1.5'-8"},
    large_integer{"an integer constant is at most 8388607", "add .0 to make it a real"},
    least_integer{"an integer constant is at most 8388607",
                  "the sign is no part of the constant: write -8388607-1 for the least integer"},
    real_range{"this number is outside the range of reals",
               "a real other than 0 lies between about 1.6'-617 and 1.6'616 in size"};

// Found by the parser in statements and expressions.
inline constexpr Fault bad_layout{"{}", "layouts look like <<ddd>, << -zd.ddd> and <<+d.dd00'-dd>"},
    too_long{"too long: an expression or a chain of 'else if' has at most {} links",
             "divide it into several statements"},
    bare_if{"an if expression needs brackets here", "write (if ... then ... else ...)"},
    empty_brackets{"brackets cannot be empty", "a call without parameters has none"},
    integer_label{"Algol 5 has no integer labels", "start the label with a letter"},
    stray_else{"this 'else' has no 'if'",
               "several statements after 'then' must stand between 'begin' and 'end'"},
    semicolon_else{"no ';' can stand before 'else'", "it ends the whole if statement"},
    then_if{
        "'if' cannot follow 'then'",
        "put the inner if statement between 'begin' and 'end', so that each 'else' has one 'if'"},
    for_else{"'else' cannot follow a for statement",
             "put the for statement between 'begin' and 'end'"},
    no_step{"'step' and its size must come before 'until'", "write: step 1 until"},
    stray_delimiter{"') letters:(' stands only between the parameters of a procedure", "write ','"};

// Found by the parser in declarations and headings.
inline constexpr Fault own_array{"Algol 5 has no own arrays",
                                 "declare the array in an outer block"},
    initial_value{"a declaration cannot give a value", "assign it after the last declaration"},
    simple_with_bounds{"only an array has bounds", "as in: integer array a(1:10)"},
    one_bound{"an array needs both bounds", "as in a(1:10)"},
    zone_items{"a zone takes a buffer size, a number of shares and a block procedure",
               "as in: zone z(128, 1, stderror)"},
    backing_store{
        "backing-store zones are not there, and so neither is {}",
        "zones serve the reader, punch and typewriter, through read, write and their kin"},
    empty_external{"a procedure declaration must follow 'external'",
                   "as in: external real procedure f(x); value x; real x; f:= x*x; end"},
    crowded_external{"an external holds one procedure and nothing else",
                     "close it with 'end', and start another 'external'"},
    late_value_part{"the value part comes once, before the specifications",
                    "as in: procedure p(a, b); value a, b; integer a; real b;"},
    typed_formals{"the brackets hold only the names of the parameters",
                  "specify them afterwards: procedure p(a, b); value a; integer a; real b;"},
    formal_with_bounds{"the specification of an array has no bounds",
                       "they come with the actual array"},
    not_a_parameter{"{} is not a parameter of this procedure",
                    "a local variable is declared after the 'begin' of the body"},
    unspecified{"the parameter {0} is not specified",
                "Algol 5 needs the kind of every parameter, as in: real {1};"},
    value_array{"Algol 5 cannot pass the array {} by value",
                "take it out of the value part, and copy it to a local array if need be"},
    no_value_to_pass{"{} has no value to pass",
                     "take procedures, switches and zones out of the value part"};

// Found by the checker.
inline constexpr Fault declared_twice{"{0} is declared twice in this block",
                                      "line {1} has it as {2}"},
    local_bound{"a bound cannot use {}, which its own block declares",
                "declare it and give it its value in an outer block"},
    mixed_left_parts{"the left parts must have one type, but here {} follows {}",
                     "divide the assignment in two"},
    cannot_control{"{} is {}, and cannot control a for statement",
                   "Algol 5 wants a simple integer or real variable here"},
    jump_into_for{"the label {} in line {} is inside a for statement",
                  "no jump may lead into a for statement from outside"},
    variadic_passed{"{} cannot be passed as a parameter",
                    "it has no fixed parameters; pass a procedure of your own that calls it"},
    zone_first{"the first parameter of '{0}' must be a zone", "as in: {0}({1}, x)"},
    boolean_written{"in 'write' a boolean is a character, and a count must follow it",
                    "to print a truth value, write: if b then <:true:> else <:false:>"},
    block_procedure{"the third item of a zone must be the name of a procedure",
                    "as in: zone z(128, 1, stderror)"},
    assigned_formal{"{} assigns to its parameter {}, so this must be {}, not {} one",
                    "a name parameter that is assigned to has exactly its specified type"};

// Found by the checker, in a text for the bare machine.
inline constexpr Fault needs_monitor{
    "{} needs a monitor, and this program is compiled for the bare machine",
    "only processes can exchange messages: use --monitor"};

}  // namespace faults
}  // namespace rc4000::algol
