#pragma once

#include <map>
#include <optional>
#include <string>

namespace searoom::enc {

/// The codes of S-57's attribute catalogue.
enum class Attribute {
  buried_depth = 5,        // BURDEP
  coverage_kind = 18,      // CATCOV
  lateral_kind = 36,       // CATLAM
  production_kind = 48,    // CATPRA
  restricted_kind = 56,    // CATREA
  colour = 75,             // COLOUR
  scale = 80,              // CSCALE
  least_depth = 87,        // DRVAL1
  most_depth = 88,         // DRVAL2
  depth_unit = 89,         // DUNITS
  height_unit = 96,        // HUNITS
  information = 102,       // INFORM
  mark_system = 109,       // MARSYS
  name = 116,              // OBJNAM
  orientation = 117,       // ORIENT
  restriction = 131,       // RESTRN
  traffic = 172,           // TRAFIC
  sounding = 179,          // VALSOU
  clearance = 181,         // VERCLR
  closed_clearance = 182,  // VERCCL
  safe_clearance = 184,    // VERCSA
  datum = 185,             // VERDAT
  class_name = 191,        // CLSNAM
  horizontal_datum = 400   // HORDAT
};

/// S-57's geometric primitives.
enum class Primitive { point = 1, line = 2, area = 3, none = 255 };

/// An object of a cell, without its shape.
struct Feature {
  int class_code = 0;
  Primitive primitive = Primitive::none;
  std::map<Attribute, std::string> attributes{};  ///< An empty text says that the value is unknown.

  /// None if it is absent or unknown. Both throw InputError if it is no number.
  [[nodiscard]] std::optional<double> number(Attribute attribute) const;
  [[nodiscard]] std::optional<int> code(Attribute attribute) const;
  /// Whether the attribute is that code, or a list with it.
  [[nodiscard]] bool lists(Attribute attribute, int code) const;
  /// In UTF-8, and fit to print. Empty if it is absent.
  [[nodiscard]] std::string text(Attribute attribute) const;
};

}  // namespace searoom::enc
