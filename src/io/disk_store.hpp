#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>

#include "searoom/io.hpp"

namespace searoom {

/// Keeps primitives as files in one folder, which several processes may share. A folder that cannot be written to only
/// costs time. Each save removes the `.lattice` files used least recently, until the rest fit into `most_bytes`.
class DiskStore final : public PrimitiveStore {
 public:
  /// Room for a hundred of the largest files, which is several speeds for each ship of a small fleet.
  static constexpr std::uintmax_t default_most_bytes = 1'000'000'000;

  explicit DiskStore(std::filesystem::path folder, std::uintmax_t most_bytes = default_most_bytes)
      : folder_(std::move(folder)), most_bytes_(most_bytes) {}

  std::optional<std::string> load(const std::string& key) override;
  void save(const std::string& key, const std::string& bytes) override;

 private:
  std::filesystem::path folder_;
  std::uintmax_t most_bytes_;
};

}  // namespace searoom
