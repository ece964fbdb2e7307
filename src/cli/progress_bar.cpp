#include "cli/progress_bar.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>

namespace searoom {

Progress progress_bar() {
  if (isatty(STDERR_FILENO) == 0) return {};
  return [shown = std::string()](std::string_view task, std::size_t done, std::size_t total) mutable {
    constexpr std::size_t width = 30;
    const std::size_t percent = 100 * std::min(done, total) / std::max<std::size_t>(total, 1);
    std::string line;
    if (done < total)
      line = fmt::format("{:<18} [{:<{}}] {:>3}%", task, std::string(percent * width / 100, '#'), width, percent);
    if (line == shown) return;
    fmt::print(stderr, "\r{}\x1b[K", line);
    shown = std::move(line);
  };
}

}  // namespace searoom
