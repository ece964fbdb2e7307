#pragma once

#include <optional>
#include <string>

namespace searoom {

/// Keeps motion primitives between runs. The planner checks what it loads and makes it again if it is stale or cut
/// off, so a store may lose or damage anything.
class PrimitiveStore {
 public:
  PrimitiveStore() = default;
  PrimitiveStore(const PrimitiveStore&) = delete;
  PrimitiveStore& operator=(const PrimitiveStore&) = delete;
  virtual ~PrimitiveStore() = default;

  /// Returns the bytes saved under a key, or none. Keys consist of hexadecimal digits.
  virtual std::optional<std::string> load(const std::string& key) = 0;
  /// Keeps the bytes under a key, in place of any that it had.
  virtual void save(const std::string& key, const std::string& bytes) = 0;
};

}  // namespace searoom
