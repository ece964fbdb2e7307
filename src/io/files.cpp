#include "io/files.hpp"

#include <cpl_conv.h>
#include <cpl_string.h>
#include <fmt/core.h>
#include <unistd.h>

#include <cstring>
#include <fstream>
#include <random>
#include <sstream>

#include "searoom/error.hpp"

namespace searoom {
namespace fs = std::filesystem;
namespace {

constexpr std::uintmax_t largest_text = 256U << 20U;

std::string from_utf16(std::string_view bytes, bool is_big_endian) {
  std::wstring wide;
  for (std::size_t i = 0; i + 1 < bytes.size(); i += 2) {
    const auto byte = [&](std::size_t k) { return static_cast<unsigned char>(bytes[i + k]); };
    wide.push_back(static_cast<wchar_t>(is_big_endian ? byte(0) << 8U | byte(1) : byte(1) << 8U | byte(0)));
  }
  const std::unique_ptr<char, void (*)(void*)> text(CPLRecodeFromWChar(wide.c_str(), CPL_ENC_UCS2, CPL_ENC_UTF8),
                                                    VSIFree);
  return text.get();
}

}  // namespace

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
  const bool is_big_endian = text.starts_with("\xFE\xFF") || (text.size() > 1 && text[0] == 0 && text[1] != 0);
  if (is_big_endian || text.starts_with("\xFF\xFE") || (text.size() > 1 && text[0] != 0 && text[1] == 0)) {
    text = from_utf16(text, is_big_endian);
  }
  if (text.starts_with("\xEF\xBB\xBF")) text.erase(0, 3);
  if (CPLIsUTF8(text.data(), static_cast<int>(text.size())) == 0) {
    throw InputError(fmt::format("{}: the text is neither UTF-8 nor UTF-16; save it as UTF-8", path.string()));
  }
  return text;
}

std::string printable(std::string_view text) {
  std::string result;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const auto byte = static_cast<unsigned char>(text[i]);
    const bool is_c1 = byte == 0xC2 && i + 1 < text.size() && static_cast<unsigned char>(text[i + 1]) < 0xA0;
    result.push_back(byte < 0x20 || byte == 0x7F || is_c1 ? '?' : text[i]);
    if (is_c1) ++i;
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

void write_together(const fs::path& folder, const std::vector<NamedText>& files) {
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
    for (const NamedText& file : files) fs::rename(temporary(file), folder / file.name);
  } catch (...) {
    std::error_code ignored;
    for (const NamedText& file : files) fs::remove(temporary(file), ignored);
    throw;
  }
}

}  // namespace searoom
