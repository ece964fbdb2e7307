#pragma once

#include <string>

namespace searoom {

struct XmlText {
  std::string utf8;
  std::string warning{};  ///< Given if the encoding had to be guessed.
};

/// An XML document as UTF-8, by its byte order mark or the encoding that it declares. Editors keep a declaration when
/// they save in another encoding, so text that is valid UTF-8 is taken as that. Throws InputError, which names no file.
XmlText decoded_xml(std::string bytes);

}  // namespace searoom
