#include "fuzz.hpp"

#include <cstdlib>
#include <fstream>
#include <map>
#include <stdexcept>

#include "searoom/error.hpp"

namespace searoom {
namespace {

std::map<std::string, void (*)(std::string_view)>& targets() {
  static std::map<std::string, void (*)(std::string_view)> known;
  return known;
}

}  // namespace

FuzzTarget::FuzzTarget(const std::string& name, void (*run)(std::string_view)) { targets()[name] = run; }

void expect(bool holds) {
  if (!holds) throw std::logic_error("absurd result");
}

void expect_on_earth(GeoPoint point) { expect(std::abs(point.lat) <= 90 && std::abs(point.lon) <= 180.001); }

std::filesystem::path as_file(std::string_view bytes, const std::string& extension) {
  std::filesystem::path file = std::filesystem::path(std::getenv("SEAROOM_FUZZ_FOLDER")) / ("input" + extension);
  std::ofstream(file, std::ios::binary | std::ios::trunc) << bytes;
  return file;
}

}  // namespace searoom

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  static const auto target = searoom::targets().at(std::getenv("SEAROOM_FUZZ"));
  try {
    target({data, size});
  } catch (const searoom::InputError&) {
    return 0;
  }
  return 0;
}
