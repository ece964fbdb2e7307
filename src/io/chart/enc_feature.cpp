#include "io/chart/enc_feature.hpp"

#include <cpl_string.h>
#include <fmt/core.h>

#include <cmath>
#include <limits>
#include <memory>

#include "io/text/encoding.hpp"
#include "io/text/values.hpp"
#include "searoom/error.hpp"

namespace searoom::enc {

std::optional<double> Feature::number(Attribute attribute) const {
  const auto found = attributes.find(attribute);
  if (found == attributes.end() || trimmed(found->second).empty()) return std::nullopt;
  const auto value = parse_number(trimmed(found->second));
  if (!value || std::abs(*value) > std::numeric_limits<int>::max()) {
    throw InputError(fmt::format("attribute {} of an object of class {} is \"{}\"; expected a number",
                                 static_cast<int>(attribute), class_code, text(attribute)));
  }
  return value;
}

std::optional<int> Feature::code(Attribute attribute) const {
  const auto value = number(attribute);
  return value ? std::optional(static_cast<int>(*value)) : std::nullopt;
}

bool Feature::lists(Attribute attribute, int code) const {
  const auto found = attributes.find(attribute);
  if (found == attributes.end()) return false;
  const CPLStringList items(CSLTokenizeString2(found->second.c_str(), ", ", 0));
  return items.FindString(std::to_string(code).c_str()) >= 0;
}

std::string Feature::text(Attribute attribute) const {
  const auto found = attributes.find(attribute);
  if (found == attributes.end()) return "";
  // S-57 asks for Latin-1, but some producers write UTF-8.
  if (is_utf8(found->second)) return printable(found->second);
  const std::unique_ptr<char, void (*)(void*)> recoded(
      CPLRecode(found->second.c_str(), CPL_ENC_ISO8859_1, CPL_ENC_UTF8), VSIFree);
  return printable(recoded.get());
}

}  // namespace searoom::enc
