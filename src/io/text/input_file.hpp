#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <span>
#include <string>
#include <vector>

#include "io/text/unpacker.hpp"

namespace searoom {

/// Whether the name ends so, in any letter case.
bool has_extension(const std::filesystem::path& path, std::string_view extension);

/// The name under which GDAL opens a local file or folder, and nothing else. Throws InputError.
std::string local_name(const std::filesystem::path& path);

/// The names under which GDAL opens the files in a zip archive, or in and below a folder, in order. Throws InputError,
/// also for an archive that unpacks to more than `most_bytes`.
std::vector<std::string> members_of(const std::filesystem::path& path, std::uint64_t most_bytes);

/// The bytes of a local file, unpacked as they are read if it is compressed or an archive.
class InputFile {
 public:
  /// An archive must hold one file, or one with one of the extensions. Throws InputError.
  InputFile(const std::filesystem::path& path, std::span<const std::string_view> extensions);

  /// How many bytes there were; 0 at the end. Throws InputError if the file is damaged.
  std::size_t read(std::span<char> bytes) { return files_.read(bytes); }

 private:
  Unpacker files_;
};

}  // namespace searoom
