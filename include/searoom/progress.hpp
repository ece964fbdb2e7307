#pragma once

#include <cstddef>
#include <functional>
#include <string_view>

namespace searoom {

/// A callback that is told how far a long task has come. It may throw to cancel the task.
using Progress = std::function<void(std::string_view task, std::size_t done, std::size_t total)>;

}  // namespace searoom
