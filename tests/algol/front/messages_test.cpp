// Each program in messages/ gives exactly the messages beside it, and so no cascade.
#include <gtest/gtest.h>

#include "tests/algol/front/front.hpp"
#include "tests/algol/support/case_file.hpp"

namespace rc4000::algol {
namespace {

const char* const message_folder = RC4000_SOURCE_DIR "/tests/algol/front/messages/";

class Messages : public ::testing::TestWithParam<std::string> {};

TEST_P(Messages, AreThoseBesideTheProgram) {
  const auto cases = testing::read_case_file(message_folder + GetParam() + ".txt");
  ASSERT_FALSE(cases.empty());
  for (const auto& one : cases) {
    EXPECT_EQ(Checked(one.program).messages(), one.part("messages")) << one.place;
  }
}

INSTANTIATE_TEST_SUITE_P(Files, Messages,
                         ::testing::ValuesIn(testing::case_files_in(message_folder)),
                         [](const auto& file) { return file.param; });

}  // namespace
}  // namespace rc4000::algol
