#pragma once

#include <filesystem>
#include <memory>

#include "searoom/io.hpp"

namespace searoom {

/// Keeps primitives as files in one folder, which several processes may share. A folder that cannot be written to only
/// costs time.
class DiskStore final : public PrimitiveStore {
 public:
  explicit DiskStore(std::filesystem::path folder) : folder_(std::move(folder)) {}

  std::optional<std::string> load(const std::string& key) override;
  void save(const std::string& key, const std::string& bytes) override;

 private:
  std::filesystem::path folder_;
};

}  // namespace searoom
