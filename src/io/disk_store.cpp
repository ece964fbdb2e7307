#include "io/disk_store.hpp"

#include <cstdlib>

#include "io/files.hpp"
#include "io/output_folder.hpp"

namespace searoom {

std::optional<std::string> DiskStore::load(const std::string& key) { return read_bytes(folder_ / (key + ".lattice")); }

void DiskStore::save(const std::string& key, const std::string& bytes) {
  try {
    write_together(folder_, {{key + ".lattice", bytes}});
  } catch (const std::runtime_error&) {
    return;  // The next run generates them again.
  }
}

std::shared_ptr<PrimitiveStore> default_store() {
  for (const auto& [variable, below] :
       {std::pair{"SEAROOM_CACHE", "."}, std::pair{"XDG_CACHE_HOME", "searoom"}, std::pair{"HOME", ".cache/searoom"}}) {
    const char* value = std::getenv(variable);
    if (value != nullptr && *value != 0) return std::make_shared<DiskStore>(std::filesystem::path(value) / below);
  }
  return nullptr;
}

}  // namespace searoom
