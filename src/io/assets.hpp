#pragma once

#include <span>
#include <string_view>

namespace searoom {

/// A text file of the project that is built into the program.
struct Asset {
  std::string_view path;  ///< From the project's root.
  std::string_view text;
};

/// The examples and the parts of the pages. cmake/embed.cmake writes the definition.
std::span<const Asset> assets();

}  // namespace searoom
