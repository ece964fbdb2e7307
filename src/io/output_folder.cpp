#include "io/output_folder.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <fstream>
#include <random>

#include "searoom/error.hpp"

namespace searoom {

namespace fs = std::filesystem;

void require_writable(const fs::path& folder) {
  std::error_code error;
  fs::path existing = fs::absolute(folder.empty() ? "." : folder);
  while (!fs::exists(existing, error) && existing.has_relative_path()) existing = existing.parent_path();
  if (!fs::is_directory(existing, error)) {
    throw InputError(
        fmt::format("the output folder is \"{}\", but {} is not a folder", folder.string(), existing.string()));
  }
  if (access(existing.c_str(), W_OK) != 0) {
    throw InputError(
        fmt::format("the output folder is \"{}\", but {} cannot be written to", folder.string(), existing.string()));
  }
}

void require_spared(const std::vector<fs::path>& sources, const fs::path& folder,
                    const std::vector<std::string>& names) {
  std::error_code absent;
  for (const fs::path& source : sources) {
    for (const std::string& name : names) {
      if (fs::equivalent(source, folder / name, absent))
        throw InputError(
            fmt::format("{}: the result would replace this file; give another output folder", source.string()));
    }
  }
}

void write_together(const fs::path& folder, const std::vector<NamedText>& files,
                    const std::vector<std::string>& outdated) {
  if (!folder.empty()) fs::create_directories(folder);
  const auto tag = std::random_device()();
  const auto temporary = [&](const NamedText& file) { return folder / fmt::format(".{}.{:x}.part", file.name, tag); };
  try {
    for (const NamedText& file : files) {
      std::ofstream stream(temporary(file), std::ios::binary);
      stream << file.text;
      stream.close();
      if (!stream || fs::is_directory(folder / file.name)) {
        throw std::runtime_error(fmt::format("{}: cannot be written", (folder / file.name).string()));
      }
    }
    // The last file goes first and comes back last, so that it never vouches for a mixture of old and new.
    if (files.size() > 1) fs::remove(folder / files.back().name);
    for (const std::string& name : outdated) fs::remove(folder / name);
    for (const NamedText& file : files) fs::rename(temporary(file), folder / file.name);
  } catch (...) {
    std::error_code ignored;
    for (const NamedText& file : files) fs::remove(temporary(file), ignored);
    throw;
  }
}

}  // namespace searoom
