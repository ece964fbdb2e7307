#include "io/files.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <cstring>
#include <fstream>
#include <sstream>

#include "io/text/encoding.hpp"
#include "searoom/error.hpp"

namespace searoom {
namespace fs = std::filesystem;
namespace {

constexpr std::uintmax_t largest_text = 256U << 20U;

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
  if (const auto is_big_endian = utf16_order(text)) text = from_utf16(text, *is_big_endian);
  if (text.starts_with("\xEF\xBB\xBF")) text.erase(0, 3);
  if (!is_utf8(text)) {
    throw InputError(fmt::format("{}: the text is neither UTF-8 nor UTF-16; save it as UTF-8", path.string()));
  }
  return text;
}

}  // namespace searoom
