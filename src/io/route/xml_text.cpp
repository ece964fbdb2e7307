#include "io/route/xml_text.hpp"

#include <fmt/core.h>
#include <iconv.h>

#include <algorithm>
#include <cctype>
#include <cstdint>
#include <optional>

#include "io/text/encoding.hpp"
#include "searoom/error.hpp"

namespace searoom {
namespace {

/// In capitals; empty if there is none.
std::string declared_encoding(std::string_view text) {
  constexpr std::size_t longest_declaration = 200;
  const std::string_view start = text.substr(0, longest_declaration);
  const std::string_view declaration = start.substr(0, start.find("?>"));
  const std::size_t key = declaration.find("encoding");
  const std::size_t quote = declaration.find_first_of("\"'", key);
  if (!declaration.starts_with("<?xml") || quote == std::string_view::npos) return "";
  std::string name;
  for (const unsigned char letter : declaration.substr(quote + 1)) {
    if (std::isalnum(letter) == 0 && letter != '-' && letter != '_' && letter != '.') break;
    name += static_cast<char>(std::toupper(letter));
  }
  return name;
}

/// None if the encoding is not known, or the bytes are not in it.
std::optional<std::string> recoded(std::string bytes, const std::string& encoding) {
  constexpr std::size_t most_growth = 4;
  iconv_t converter = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(converter) == -1) return std::nullopt;
  std::string text(most_growth * bytes.size(), '\0');
  char* in = bytes.data();
  char* out = text.data();
  std::size_t in_left = bytes.size();
  std::size_t out_left = text.size();
  iconv(converter, &in, &in_left, &out, &out_left);
  iconv_close(converter);
  text.resize(text.size() - out_left);
  return in_left == 0 ? std::optional(std::move(text)) : std::nullopt;
}

}  // namespace

XmlText decoded_xml(std::string bytes) {
  if (const auto is_big_endian = utf16_order(bytes)) bytes = from_utf16(bytes, *is_big_endian);
  if (bytes.starts_with("\xEF\xBB\xBF")) bytes.erase(0, 3);
  bytes.erase(0, bytes.find_first_not_of(" \t\r\n"));
  if (is_utf8(bytes)) return {std::move(bytes)};

  const std::string declared = declared_encoding(bytes);
  const bool is_told = !declared.empty() && !declared.starts_with("UTF") && !declared.ends_with("ASCII");
  // Programs that declare Latin-1 mostly write its superset from Windows.
  const bool is_western = !is_told || declared == "ISO-8859-1" || declared == "LATIN1";
  std::optional<std::string> text = recoded(bytes, is_western ? "WINDOWS-1252" : declared);
  if (!text && is_western) text = recoded(bytes, "ISO-8859-1");
  if (!text)
    throw InputError(fmt::format("the text cannot be read as {}, which it declares; save it as UTF-8", declared));
  return {std::move(*text),
          is_told ? "" : "the text is not UTF-8 and declares no other encoding, so it is read as windows-1252"};
}

}  // namespace searoom
