#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace searoom {

/// Throws InputError unless the path is a file that can be read.
void require_file(const std::filesystem::path& path);

/// None if the file cannot be read.
std::optional<std::string> read_bytes(const std::filesystem::path& path);

/// Whether text that starts so is big-endian UTF-16 or little-endian; none if it is neither.
std::optional<bool> utf16_order(std::string_view start);
std::string from_utf16(std::string_view bytes, bool is_big_endian);

bool is_utf8(std::string_view text);

/// A text file as UTF-8, from UTF-8 or UTF-16, with or without a byte-order mark. Throws InputError.
std::string read_text(const std::filesystem::path& path);

/// Text from a user's file with control characters and what is not UTF-8 replaced, so that it stays text on a terminal
/// and in XML.
std::string printable(std::string_view text);

struct NamedText {
  std::string name;
  std::string text;
};

/// Throws InputError unless the folder exists or can be made, and can be written to. Changes nothing.
void require_writable(const std::filesystem::path& folder);

/// Writes every file under a temporary name first, and only then gives them their own, in order. If any cannot be
/// written, throws std::runtime_error and leaves the folder as it was. The `outdated` files are removed.
void write_together(const std::filesystem::path& folder, const std::vector<NamedText>& files,
                    const std::vector<std::string>& outdated = {});

}  // namespace searoom
