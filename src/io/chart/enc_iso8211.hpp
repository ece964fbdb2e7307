#pragma once

#include <functional>
#include <span>
#include <string_view>

// ISO 8211 is the container of S-57: a file of records, each a leader, a directory and tagged fields. GDAL does not
// export its own reader of it.

namespace searoom::enc {

struct TaggedField {
  std::string_view tag;
  std::string_view bytes;  ///< Without the mark that ends a field.
};

/// Whether the file begins as one of ISO 8211 does.
bool is_iso8211(std::string_view file);

/// Calls visit(fields) for each record after the first, which only describes the others. Throws InputError if a record
/// is damaged or cut short.
void for_each_record(std::string_view file, const std::function<void(std::span<const TaggedField>)>& visit);

}  // namespace searoom::enc
