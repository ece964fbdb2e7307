#pragma once

#include <string_view>

#include "io/ais/ais_columns.hpp"

namespace searoom {

/// A table's row or a JSON record. A field that it lacks is empty.
class AisRow {
 public:
  virtual ~AisRow() = default;

  [[nodiscard]] virtual const AisColumns& columns() const = 0;
  [[nodiscard]] virtual std::string_view text(AisField field) const = 0;
  [[nodiscard]] virtual std::optional<double> number(AisField field) const = 0;
  /// Throws InputError, naming the file, the line, the field and its value.
  [[noreturn]] virtual void fail(AisField field, std::string_view expected) const = 0;
};

}  // namespace searoom
