// The machine's results against those of Jacobi's method, in the host's long double.
#include <fmt/core.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <random>
#include <string>
#include <vector>

#include "tools/eigen/job.hpp"
#include "tools/eigen/printout.hpp"
#include "tools/job/run.hpp"

namespace rc4000::eigen {
namespace {

using ::testing::HasSubstr;
using Number = long double;

/// A symmetric matrix. Its elements lie row after row.
struct Square {
  Square(std::size_t order, const std::function<Number(std::size_t, std::size_t)>& element)
      : n(order), elements(n * n) {
    for (std::size_t i = 0; i < n; ++i) {
      for (std::size_t j = 0; j <= i; ++j)
        elements[i * n + j] = elements[j * n + i] = element(i, j);
    }
  }
  std::size_t n;
  std::vector<Number> elements;
};

Square random_square(std::size_t order, Number scale = 1) {
  std::mt19937 random(order);
  return {order, [&](std::size_t, std::size_t) { return scale * (random() / 2147483648.0L - 1); }};
}

/// Rotates in each plane (p, q) in turn so that a(p, q) becomes zero, until all of them stay so.
std::vector<Number> eigenvalues_by_jacobi(Square square, Number size) {
  const std::size_t n = square.n;
  Number* const a = square.elements.data();
  for (bool rotated = true; rotated;) {
    rotated = false;
    for (std::size_t p = 0; p < n; ++p) {
      for (std::size_t q = p + 1; q < n; ++q) {
        const Number off = a[p * n + q];
        if (std::abs(off) <= 1e-15L * size) continue;
        rotated = true;
        const Number angle = std::atan(2 * off / (a[q * n + q] - a[p * n + p])) / 2;
        const Number c = std::cos(angle);
        const Number s = std::sin(angle);
        for (std::size_t k = 0; k < n; ++k) {
          if (k == p || k == q) continue;
          const Number at_p = a[p * n + k];
          a[p * n + k] = a[k * n + p] = c * at_p - s * a[q * n + k];
          a[q * n + k] = a[k * n + q] = s * at_p + c * a[q * n + k];
        }
        a[p * n + p] -= s / c * off;
        a[q * n + q] += s / c * off;
        a[p * n + q] = a[q * n + p] = 0;
      }
    }
  }
  std::vector<Number> values;
  for (std::size_t i = 0; i < n; ++i) values.push_back(a[i * n + i]);
  std::sort(values.begin(), values.end());
  return values;
}

/// The greatest sum of a row, without signs.
Number size_of(const Square& square) {
  Number size = 0;
  for (std::size_t i = 0; i < square.n; ++i) {
    Number sum = 0;
    for (std::size_t j = 0; j < square.n; ++j) sum += std::abs(square.elements[i * square.n + j]);
    size = std::max(size, sum);
  }
  return size;
}

Job job_for(const Square& square, Options options) {
  std::string file;
  for (std::size_t i = 0; i < square.elements.size(); ++i) {
    file += fmt::format("{:.16e}{}", square.elements[i], (i + 1) % square.n == 0 ? '\n' : ' ');
  }
  Diagnostics diagnostics;
  options.all_digits = true;
  return make_job(read_matrix("a", file, diagnostics).value(), options);
}

Printout run_on_the_machine(const Job& made) {
  const job::Result result = job::run_job({{"a.job", made.program + made.data}}, std::nullopt,
                                          {.store_words = made.store_words});
  EXPECT_EQ(result.outcome, job::Outcome::done);
  EXPECT_EQ(result.messages, "");
  return read_printout(result.output, "a");
}

/// The length of A x - lambda x, from the digits that were typed. Checks that x has length 1.
Number true_residual(const Square& square, const Eigenpair& pair) {
  std::vector<Number> x;
  for (const std::string& element : pair.vector) x.push_back(std::stold(element));
  Number length = 0;
  Number residual = 0;
  for (std::size_t i = 0; i < square.n; ++i) {
    Number sum = -std::stold(pair.value) * x.at(i);
    for (std::size_t j = 0; j < square.n; ++j) sum += square.elements[i * square.n + j] * x[j];
    residual += sum * sum;
    length += x[i] * x[i];
  }
  EXPECT_NEAR(static_cast<double>(length), 1, 1e-8);
  return std::sqrt(residual);
}

/// Holds the results to their own claims, and gives the warnings. Some eigenvalue lies within the
/// residual of any value, so that is the claim for the eigenvalues too.
std::string check_claims(const Square& square, const Options& options = {}) {
  const Printout printout = run_on_the_machine(job_for(square, options));
  const Number size = size_of(square);
  const std::vector<Number> values = eigenvalues_by_jacobi(square, size);
  const Number bound = 5.1e-10L * size + (options.eps1.empty() ? 0 : std::stold(options.eps1));
  // `read` may be 1.2e-10 off and `write` about as much, which the machine's residual cannot know.
  const Number rounding = 2.5e-10L * size;

  EXPECT_EQ(printout.pairs.size(), options.m2.value_or(square.n) + 1 - options.m1.value_or(1));
  Number previous = -2 * size;
  for (const Eigenpair& pair : printout.pairs) {
    SCOPED_TRACE(fmt::format("order {}, number {}", square.n, pair.number));
    const Number value = std::stold(pair.value);
    const Number error = std::abs(value - values.at(std::stoul(pair.number) - 1));
    EXPECT_LE(error, bound);
    EXPECT_GE(value, previous);
    previous = value;
    if (options.values_only) continue;
    const Number claimed = std::stold(pair.residual);  // It has two digits.
    EXPECT_LE(error, 1.05L * claimed + rounding);
    EXPECT_LE(std::abs(true_residual(square, pair) - claimed), 0.05L * claimed + rounding);
  }

  std::string warnings;
  for (const Diagnostic& remark : printout.remarks) {
    if (remark.severity == Severity::warning) warnings += render(remark);
  }
  return warnings;
}

TEST(EigenAccuracy, SeededMatricesAgreeWithJacobi) {
  for (const std::size_t order : {1, 2, 3, 4, 7, 12, 30}) {
    EXPECT_EQ(check_claims(random_square(order)), "");
  }
}

TEST(EigenAccuracy, SoDoesOrder100) {
  EXPECT_EQ(check_claims(random_square(100), {.m1 = 48, .m2 = 53}), "");
}

TEST(EigenAccuracy, TheScaleDoesNotMatter) {
  for (const Number scale : {1e-590L, 1e-14L, 0.02L, 3e5L, 1e20L, 1e599L}) {
    EXPECT_EQ(check_claims(random_square(3, scale)), "");
  }
}

TEST(EigenAccuracy, OptionsChooseWhatIsFound) {
  EXPECT_EQ(check_claims(random_square(6), {.m1 = 2, .m2 = 4, .values_only = true}), "");
  EXPECT_EQ(check_claims(random_square(6), {.m1 = 6, .eps1 = "1e-4"}), "");
}

/// 1, 2, 3 and so on down the diagonal. Its first eigenvectors end in very small elements.
Square ladder(std::size_t order, Number beside, Number elsewhere) {
  return {order, [=](std::size_t i, std::size_t j) {
            if (i == j) return static_cast<Number>(i + 1);
            return i == j + 1 ? beside : elsewhere;
          }};
}

TEST(EigenAccuracy, VectorsThatEndInSmallElementsAreGoodToo) {
  EXPECT_EQ(check_claims(ladder(16, 1, 0)), "");
  for (const Number noise : {1e-12L, 1e-17L, 0.0L}) {
    EXPECT_EQ(check_claims(ladder(4, noise, noise)), "");
  }
}

// Only a large matrix runs out of further calls, so here they are taken out of the program.
TEST(EigenAccuracy, AVectorThatStaysPoorGetsAWarning) {
  Job made = job_for(ladder(16, 1, 0), {});
  constexpr std::string_view call = "improvevectors";
  made.program.erase(made.program.rfind(call), call.size());
  const Printout printout = run_on_the_machine(made);
  EXPECT_THAT(printout.table, HasSubstr("(large)"));
  EXPECT_THAT(printout.remarks.at(0).message, HasSubstr("a large residual and cannot be trusted"));
}

TEST(EigenAccuracy, EqualEigenvaluesGetAWarning) {
  const Square identity(3, [](std::size_t i, std::size_t j) { return i == j ? 1 : 0; });
  EXPECT_THAT(check_claims(identity), HasSubstr("are not orthogonal"));
  EXPECT_EQ(check_claims(identity, {.values_only = true}), "");
}

TEST(EigenAccuracy, TheZeroMatrixHasZerosAndUnitVectors) {
  EXPECT_EQ(check_claims(random_square(3, 0)), "");
}

}  // namespace
}  // namespace rc4000::eigen
