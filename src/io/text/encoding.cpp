#include "io/text/encoding.hpp"

#include <cpl_conv.h>
#include <cpl_string.h>

#include <array>
#include <memory>

namespace searoom {
namespace {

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
  // NOLINTBEGIN(misc-misleading-bidirectional)
  return character < " " || is_within("\x7F", "\xC2\x9F") || is_within("\xE2\x80\xA8", "\xE2\x80\xAE") ||
         is_within("\xE2\x81\xA6", "\xE2\x81\xA9") || is_within("\xEF\xBF\xBE", "\xEF\xBF\xBF");
  // NOLINTEND(misc-misleading-bidirectional)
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

std::string printable(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const std::string_view character = text.substr(0, character_length(text));
    result += is_unprintable(character) ? "?" : character;
    text.remove_prefix(std::max<std::size_t>(1, character.size()));
  }
  return result;
}

}  // namespace searoom
