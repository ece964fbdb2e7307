#include "io/files.hpp"

#include <cpl_conv.h>
#include <cpl_string.h>
#include <fmt/core.h>
#include <unistd.h>

#include <array>
#include <cstring>
#include <fstream>
#include <random>
#include <sstream>

#include "searoom/error.hpp"

namespace searoom {
namespace fs = std::filesystem;
namespace {

constexpr std::uintmax_t largest_text = 256U << 20U;

/// The length of the valid UTF-8 character at the start; 0 if there is none.
std::size_t character_length(std::string_view text) {
  const auto byte = [&](std::size_t i) { return i < text.size() ? static_cast<unsigned char>(text[i]) : 0U; };
  const unsigned lead = byte(0);
  if (lead < 0x80) return 1;
  const std::size_t length = 2 + (lead >= 0xE0 ? 1 : 0) + (lead >= 0xF0 ? 1 : 0);
  unsigned code = lead & (0x7FU >> length);
  for (std::size_t i = 1; i < length; ++i) {
    if (byte(i) >> 6U != 2) return 0;
    code = code << 6U | (byte(i) & 0x3FU);
  }
  constexpr std::array<unsigned, 5> least{0, 0, 0x80, 0x800, 0x10000};
  const bool is_valid =
      lead >= 0xC2 && lead <= 0xF4 && code >= least.at(length) && code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF);
  return is_valid ? length : 0;
}

/// Controls, the marks that turn the direction of text round, and the two characters that XML forbids.
bool is_unprintable(std::string_view character) {
  const auto is_within = [&](std::string_view first, std::string_view last) {
    return character >= first && character <= last;
  };
  return character < " " || is_within("\x7F", "\xC2\x9F") ||
         is_within("\xE2\x80\xA8", "\xE2\x80\xAE") ||  // NOLINT(misc-misleading-bidirectional)
         is_within("\xE2\x81\xA6", "\xE2\x81\xA9") || is_within("\xEF\xBF\xBE", "\xEF\xBF\xBF");
}

}  // namespace

std::optional<bool> utf16_order(std::string_view start) {
  if (start.size() < 2) return std::nullopt;
  if (start.starts_with("\xFE\xFF") || (start[0] == 0 && start[1] != 0)) return true;
  if (start.starts_with("\xFF\xFE") || (start[0] != 0 && start[1] == 0)) return false;
  return std::nullopt;
}

std::string from_utf16(std::string_view bytes, bool is_big_endian) {
  std::wstring wide;
  for (std::size_t i = 0; i + 1 < bytes.size(); i += 2) {
    const auto byte = [&](std::size_t k) { return static_cast<unsigned char>(bytes[i + k]); };
    const auto unit = static_cast<wchar_t>(is_big_endian ? byte(0) << 8U | byte(1) : byte(1) << 8U | byte(0));
    // A zero would end the text early.
    wide.push_back(unit != 0 ? unit : L'?');
  }
  const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
  const std::unique_ptr<char, void (*)(void*)> text(CPLRecodeFromWChar(wide.c_str(), CPL_ENC_UCS2, CPL_ENC_UTF8),
                                                    VSIFree);
  return text ? text.get() : "";
}

bool is_utf8(std::string_view text) { return CPLIsUTF8(text.data(), static_cast<int>(text.size())) != 0; }

void require_file(const fs::path& path) {
  std::error_code error;
  if (!fs::exists(path, error)) throw InputError(fmt::format("{}: no such file", path.string()));
  if (!fs::is_regular_file(path, error)) throw InputError(fmt::format("{}: not a file", path.string()));
  if (access(path.c_str(), R_OK) != 0) throw InputError(fmt::format("{}: {}", path.string(), std::strerror(errno)));
}

std::optional<std::string> read_bytes(const fs::path& path) {
  std::ifstream file(path, std::ios::binary);
  std::ostringstream bytes;
  if (!file) return std::nullopt;
  bytes << file.rdbuf();
  return std::move(bytes).str();
}

std::string read_text(const fs::path& path) {
  require_file(path);
  if (fs::file_size(path) > largest_text) {
    throw InputError(fmt::format("{}: the file has {} bytes; expected at most {}", path.string(), fs::file_size(path),
                                 largest_text));
  }
  std::string text = read_bytes(path).value_or("");
  if (const auto is_big_endian = utf16_order(text)) text = from_utf16(text, *is_big_endian);
  if (text.starts_with("\xEF\xBB\xBF")) text.erase(0, 3);
  if (!is_utf8(text)) {
    throw InputError(fmt::format("{}: the text is neither UTF-8 nor UTF-16; save it as UTF-8", path.string()));
  }
  return text;
}

std::string printable(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const std::string_view character = text.substr(0, character_length(text));
    result += is_unprintable(character) ? "?" : character;
    text.remove_prefix(std::max<std::size_t>(1, character.size()));
  }
  return result;
}

void require_writable(const fs::path& folder) {
  std::error_code error;
  fs::path existing = fs::absolute(folder.empty() ? "." : folder);
  while (!fs::exists(existing, error) && existing.has_relative_path()) existing = existing.parent_path();
  if (!fs::is_directory(existing, error)) {
    throw InputError(fmt::format("--out is \"{}\", but {} is not a folder", folder.string(), existing.string()));
  }
  if (access(existing.c_str(), W_OK) != 0) {
    throw InputError(fmt::format("--out is \"{}\", but {} cannot be written to", folder.string(), existing.string()));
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
