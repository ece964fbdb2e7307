#pragma once

// What the libFuzzer targets share. scripts/fuzz builds them into one program, and picks one with SEAROOM_FUZZ.
// A reader may refuse its input with InputError. Anything else that it throws, or any absurd result, is a fault.

#include <filesystem>
#include <string>
#include <string_view>

#include "io/frame.hpp"

namespace searoom {

/// Makes a target known by its name. Its seeds are in fuzz/seeds/NAME.
struct FuzzTarget {
  FuzzTarget(const std::string& name, void (*run)(std::string_view bytes));
};

void expect(bool holds);
void expect_on_earth(GeoPoint point);

/// A file with these bytes, which lasts until the next call. Its name has that extension.
std::filesystem::path as_file(std::string_view bytes, const std::string& extension = "");

}  // namespace searoom
