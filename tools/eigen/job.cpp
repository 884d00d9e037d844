#include "tools/eigen/job.hpp"

#include <fmt/core.h>

#include "emu/embedded_file.hpp"
#include "emu/machine.hpp"
#include "emu/text/escape.hpp"
#include "emu/text/setting_names.hpp"
#include "tools/eigen/read/entries.hpp"

namespace rc4000::eigen {

std::span<const EmbeddedFile> driver_files();

namespace {

/// As `read` takes it: 4500, -0.25, or 1.5'-12.
std::string in_algol(const Decimal& number) {
  if (number.digits.empty()) return "0";
  const std::string sign = number.negative ? "-" : "";
  const std::string& digits = number.digits;
  const std::int64_t magnitude = magnitude_of(number);
  if (magnitude < -3 || magnitude > 10) {
    return fmt::format("{}{}{}{}'{}", sign, digits.front(), digits.size() > 1 ? "." : "",
                       digits.substr(1), magnitude - 1);
  }
  if (number.exponent >= 0) {
    return sign + digits + std::string(static_cast<std::size_t>(number.exponent), '0');
  }
  if (magnitude <= 0) {
    return sign + "0." + std::string(static_cast<std::size_t>(-magnitude), '0') + digits;
  }
  const auto point = static_cast<std::size_t>(magnitude);
  return sign + digits.substr(0, point) + "." + digits.substr(point);
}

std::string eps1_in_algol(const std::string& written) {
  if (written.empty()) return "0";
  const std::optional<Decimal> number =
      plain_number(written.starts_with('\'') ? "1" + written : written);
  if (!number || number->negative || number->digits.empty() || !is_in_range(*number)) {
    throw InputError(
        fmt::format("eps1 must be a positive number such as 1e-8, not {}", in_quotes(written)));
  }
  return in_algol(*number);
}

/// The driver keeps two triangles, and up to two sets of vectors. A real takes two words.
std::uint32_t store_for(std::size_t order, std::size_t vectors) {
  constexpr std::size_t program_and_stack = 16384;
  constexpr std::size_t short_arrays = 16;  // Those with one element for each row.
  const std::size_t reals = order * (order + 1) + 2 * vectors * (order + 2) + short_arrays * order;
  const std::size_t words = program_and_stack + 2 * reals;
  constexpr std::size_t step = Machine::default_store_words;
  return static_cast<std::uint32_t>((words + step - 1) / step * step);
}

}  // namespace

// The program is always driver.alg, with a first line that names the store. The data is a line of
// parameters and then the lower triangle, as the top of driver.alg describes.
Job make_job(const Matrix& matrix, const Options& options) {
  const std::size_t order = matrix.order;
  const std::size_t m1 = options.m1.value_or(1);
  const std::size_t m2 = options.m2.value_or(order);
  if (m1 < 1 || m1 > m2 || m2 > order) {
    throw InputError(fmt::format(
        "m1 is {} and m2 is {}, but they must rise from at least 1 to at most {}, the order", m1,
        m2, order));
  }

  Job job{.store_words = store_for(order, options.values_only ? 0 : m2 - m1 + 1)};
  job.program =
      fmt::format("Run or debug this job with {}.\n\n{}", setting_names::store_of(job.store_words),
                  driver_files().front().content);
  job.data = fmt::format("{}, {}, {}, {}, {:d}, {:d}\n", order, m1, m2, eps1_in_algol(options.eps1),
                         !options.values_only, options.all_digits);
  auto entry = matrix.lower_triangle.begin();
  for (std::size_t row = 0; row < order; ++row) {
    for (std::size_t column = 0; column <= row; ++column) {
      job.data += in_algol(*entry++);
      job.data += column < row ? ' ' : '\n';
    }
  }
  return job;
}

}  // namespace rc4000::eigen
