#pragma once

#include <filesystem>
#include <optional>
#include <string>

namespace searoom {

/// Throws InputError unless the path is a file that can be read.
void require_file(const std::filesystem::path& path);

/// None if the file cannot be read.
std::optional<std::string> read_bytes(const std::filesystem::path& path);

/// A text file as UTF-8, from UTF-8 or UTF-16, with or without a byte-order mark. Throws InputError.
std::string read_text(const std::filesystem::path& path);

}  // namespace searoom
