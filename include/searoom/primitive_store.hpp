#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

namespace searoom {

/// Keeps motion primitives between runs. The planner checks what it loads and makes it again if it is stale or cut
/// off, so a store may lose or damage anything.
class PrimitiveStore {
 public:
  PrimitiveStore() = default;
  PrimitiveStore(const PrimitiveStore&) = delete;
  PrimitiveStore& operator=(const PrimitiveStore&) = delete;
  virtual ~PrimitiveStore() = default;

  /// Keys are hexadecimal digits.
  virtual std::optional<std::string> load(const std::string& key) = 0;
  virtual void save(const std::string& key, const std::string& bytes) = 0;
};

/// Told how far a long task has come. It may throw to cancel the task.
using Progress = std::function<void(std::string_view task, std::size_t done, std::size_t total)>;

}  // namespace searoom
