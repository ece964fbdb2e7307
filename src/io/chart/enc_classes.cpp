#include "io/chart/enc_classes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <vector>

namespace searoom::enc {

std::span<const ObjectClass> object_classes() {
  using enum Treatment;
  static const std::vector<ObjectClass> classes{
#include "io/chart/enc_classes.inc"
  };
  return classes;
}

const ObjectClass& class_of(const Feature& feature) {
  static const ObjectClass unlisted;
  const std::span<const ObjectClass> classes = object_classes();
  const auto found = std::lower_bound(classes.begin(), classes.end(), feature.class_code,
                                      [](const ObjectClass& listed, int code) { return listed.code < code; });
  return found != classes.end() && found->code == feature.class_code ? *found : unlisted;
}

bool needs_shape(Treatment treatment) {
  return treatment != Treatment::zone && treatment != Treatment::information && treatment != Treatment::unknown;
}

bool is_of_class(const Feature& feature, std::string_view acronym) {
  return std::ranges::equal(class_of(feature).acronym, acronym, [](char a, char b) { return std::toupper(a) == b; });
}

bool is_buoy(const Feature& feature) {
  const std::string_view acronym = class_of(feature).acronym;
  return acronym.starts_with("BOY") || acronym.starts_with("boy");
}

bool is_beacon(const Feature& feature) {
  const std::string_view acronym = class_of(feature).acronym;
  return acronym.starts_with("BCN") || acronym.starts_with("bcn");
}

std::string described(const Feature& feature) {
  const ObjectClass& listed = class_of(feature);
  std::string words =
      listed.words.empty() ? fmt::format("object of class {}", feature.class_code) : std::string(listed.words);
  if (const std::string kind = feature.text(Attribute::class_name); !kind.empty()) words += fmt::format(" ({})", kind);
  if (const std::string name = feature.text(Attribute::name); !name.empty()) words += fmt::format(" \"{}\"", name);
  return words;
}

}  // namespace searoom::enc
