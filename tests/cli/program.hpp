#pragma once

#include <fmt/core.h>
#include <gmock/gmock.h>
#include <sys/wait.h>

#include "io/files.hpp"
#include "support.hpp"

namespace searoom::test {

/// For tests that run the built program.
class ProgramTest : public testing::Test {
 protected:
  /// Runs the program in the scratch folder, and gives its exit code.
  int searoom(const std::string& arguments) {
    const std::string line = fmt::format("cd '{}' && SEAROOM_CACHE='{}' '{}' {} >said.txt 2>&1",
                                         scratch.path().string(), SEAROOM_TEST_CACHE, SEAROOM_PROGRAM, arguments);
    const int status = std::system(line.c_str());
    return WEXITSTATUS(status);
  }

  [[nodiscard]] std::string file(const std::string& name) const {
    return read_bytes(scratch.path() / name).value_or("absent");
  }
  [[nodiscard]] std::string said() const { return file("said.txt"); }

  Scratch scratch;
};

}  // namespace searoom::test
