#include "io/chart/shapefile_parts.hpp"

#include <cpl_string.h>
#include <cpl_vsi.h>
#include <fmt/core.h>

#include <algorithm>
#include <cstdint>
#include <memory>

#include "searoom/error.hpp"

namespace searoom {
namespace {

// From ESRI's technical description. Lengths and offsets in the .shp and the .shx count words of two bytes.
constexpr std::uint64_t shp_header_bytes = 100;
constexpr std::uint64_t shp_length_at = 24;
constexpr std::uint64_t shp_record_header_bytes = 8;  // And an entry of the index has as many.

class SidecarFile {
 public:
  /// In the same folder, with that ending in lower or upper case.
  SidecarFile(const std::string& stem, const std::string& ending) {
    for (const std::string& each : {ending, std::string(CPLString(ending).toupper())}) {
      name_ = stem + each;
      file_.reset(VSIFOpenL(name_.c_str(), "rb"));
      if (file_) return;
    }
  }

  explicit operator bool() const { return file_ != nullptr; }

  /// Fewer at the end of the file.
  [[nodiscard]] std::string bytes(std::uint64_t at, std::size_t count) const {
    std::string text(count, '\0');
    text.resize(VSIFSeekL(file_.get(), at, SEEK_SET) == 0 ? VSIFReadL(text.data(), 1, count, file_.get()) : 0);
    return text;
  }
  [[nodiscard]] std::uint64_t big_endian(std::uint64_t at) const { return number_of(bytes(at, 4)); }
  [[nodiscard]] std::uint64_t little_endian(std::uint64_t at, std::size_t count) const {
    std::string text = bytes(at, count);
    std::reverse(text.begin(), text.end());
    return number_of(text);
  }

  void require_size(std::uint64_t size) const {
    VSIStatBufL status{};
    if (VSIStatL(name_.c_str(), &status) == 0 && static_cast<std::uint64_t>(status.st_size) >= size) return;
    throw InputError(
        fmt::format("{} is cut off: it has {} of its {} bytes", CPLGetFilename(name_.c_str()), status.st_size, size));
  }

 private:
  struct Close {
    void operator()(VSILFILE* file) const { VSIFCloseL(file); }
  };

  static std::uint64_t number_of(const std::string& digits) {
    std::uint64_t number = 0;
    for (const char digit : digits) number = number << 8U | static_cast<unsigned char>(digit);
    return number;
  }

  std::string name_;
  std::unique_ptr<VSILFILE, Close> file_;
};

void check_table(const SidecarFile& table, std::uint64_t shapes) {
  constexpr std::uint64_t least_header_bytes = 32;
  table.require_size(least_header_bytes);
  // dBASE's header has the number of rows, its own length and the length of a row.
  const std::uint64_t rows = table.little_endian(4, 4);
  table.require_size(table.little_endian(8, 2) + rows * table.little_endian(10, 2));
  if (rows != shapes) throw InputError(fmt::format("its .shx lists {} shapes, but its .dbf has {} rows", shapes, rows));
}

}  // namespace

void check_shapefile_parts(const std::string& name) {
  const std::string stem = name.substr(0, name.rfind('.'));
  const SidecarFile shapes(stem, ".shp");
  const SidecarFile index(stem, ".shx");
  if (!shapes || !index) throw InputError("its .shp or its .shx cannot be opened");
  const std::uint64_t index_bytes = std::max(shp_header_bytes, 2 * index.big_endian(shp_length_at));
  index.require_size(index_bytes);
  const std::uint64_t count = (index_bytes - shp_header_bytes) / shp_record_header_bytes;
  std::uint64_t end = shp_header_bytes;
  for (std::uint64_t i = 0; i < count; ++i) {
    const std::uint64_t entry = shp_header_bytes + i * shp_record_header_bytes;
    const std::uint64_t start = 2 * index.big_endian(entry);
    end = std::max(end, start + shp_record_header_bytes + 2 * index.big_endian(entry + 4));
  }
  // Some writers count a record's header into its length, so the index alone does not give the size.
  shapes.require_size(std::min(end, 2 * shapes.big_endian(shp_length_at)));
  // A record begins with its number, from 1.
  if (shapes.big_endian(end) == count + 1)
    throw InputError(fmt::format("its .shx lists {} shapes, but its .shp has more", count));
  if (const SidecarFile table(stem, ".dbf"); table) check_table(table, count);
}

bool is_osm_coastline_shapefile(const std::string& name) {
  if (!EQUAL(CPLGetBasename(name.c_str()), "lines")) return false;
  if (name.find("coastlines-split-") != std::string::npos) return true;
  constexpr std::size_t longest_readme = 8192;
  const SidecarFile readme(std::string(CPLGetPath(name.c_str())) + "/README", ".txt");
  const CPLString text = CPLString(readme ? readme.bytes(0, longest_readme) : "").tolower();
  return text.find("openstreetmap") != std::string::npos && text.find("coastline") != std::string::npos;
}

}  // namespace searoom
