#include "io/disk_store.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>

#include <algorithm>
#include <charconv>
#include <cstdlib>
#include <limits>
#include <tuple>

#include "io/files.hpp"
#include "io/output_folder.hpp"
#include "searoom/error.hpp"

namespace searoom {
namespace fs = std::filesystem;
namespace {

constexpr const char* lattice_extension = ".lattice";

struct CachedFile {
  fs::path path;
  fs::file_time_type last_used;
  std::uintmax_t bytes = 0;
};

/// The time of modification stands for the last use, since many file systems do not keep the time of access. Unlike
/// fs::last_write_time, this call also works on another user's file that may be written to. Failing does no harm.
void mark_as_used(const fs::path& file) { utimensat(AT_FDCWD, file.c_str(), nullptr, 0); }

/// Leaves out links, folders, and files that another process removes meanwhile.
std::vector<CachedFile> cached_files(const fs::path& folder) {
  std::vector<CachedFile> files;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder)) {
    std::error_code no_type;
    std::error_code no_time;
    std::error_code no_size;
    if (entry.path().extension() != lattice_extension || !fs::is_regular_file(entry.symlink_status(no_type))) continue;
    CachedFile file{entry.path(), entry.last_write_time(no_time), entry.file_size(no_size)};
    if (!no_time && !no_size) files.push_back(std::move(file));
  }
  return files;
}

/// Keeps the files used last, as many as fit. `newest` comes first whatever the clocks say. No lock is needed: a reader
/// keeps a file that it has opened, and one that comes too late generates the primitives again.
void trim_cache(const fs::path& folder, std::uintmax_t most_bytes, const fs::path& newest) {
  std::vector<CachedFile> files = cached_files(folder);
  const auto rank = [&](const CachedFile& file) { return std::tuple(file.path == newest, file.last_used, file.path); };
  std::ranges::sort(files, std::greater{}, rank);
  std::uintmax_t total = 0;
  for (const CachedFile& file : files) {
    total += file.bytes;
    std::error_code ignored;
    if (total > most_bytes) fs::remove(file.path, ignored);
  }
}

std::uintmax_t cache_limit_from_environment() {
  const char* value = std::getenv("SEAROOM_CACHE_MB");
  if (value == nullptr || *value == 0) return DiskStore::default_most_bytes;
  const std::string_view text = value;
  std::uint32_t megabytes = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), megabytes);
  if (error != std::errc{} || end != text.data() + text.size()) {
    throw InputError(fmt::format("SEAROOM_CACHE_MB is \"{}\"; expected a whole number of megabytes from 0 to {}", text,
                                 std::numeric_limits<std::uint32_t>::max()));
  }
  constexpr std::uintmax_t megabyte = 1'000'000;
  return megabytes * megabyte;
}

}  // namespace

std::optional<std::string> DiskStore::load(const std::string& key) {
  const fs::path file = folder_ / (key + lattice_extension);
  mark_as_used(file);
  return read_bytes(file);
}

void DiskStore::save(const std::string& key, const std::string& bytes) {
  const std::string name = key + lattice_extension;
  try {
    if (bytes.size() <= most_bytes_) write_together(folder_, {{name, bytes}});
    trim_cache(folder_, most_bytes_, folder_ / name);
  } catch (const std::runtime_error&) {
    return;  // The next run generates them again.
  }
}

std::shared_ptr<PrimitiveStore> default_store() {
  const std::uintmax_t most_bytes = cache_limit_from_environment();
  for (const auto& [variable, below] :
       {std::pair{"SEAROOM_CACHE", "."}, std::pair{"XDG_CACHE_HOME", "searoom"}, std::pair{"HOME", ".cache/searoom"}}) {
    const char* value = std::getenv(variable);
    if (value != nullptr && *value != 0) return std::make_shared<DiskStore>(fs::path(value) / below, most_bytes);
  }
  return nullptr;
}

}  // namespace searoom
