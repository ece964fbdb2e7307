#include "io/chart/gdal_scope.hpp"

#include <cpl_http.h>
#include <fmt/core.h>
#include <ogr_srs_api.h>

#include <array>
#include <mutex>

#include "searoom/error.hpp"

namespace searoom {
namespace {

CPLHTTPResult* refuse_fetch(const char* /*url*/, CSLConstList /*options*/, GDALProgressFunc /*progress*/,
                            void* /*progress_data*/, CPLHTTPFetchWriteFunc /*write*/, void* /*write_data*/,
                            void* has_refused) {
  *static_cast<bool*>(has_refused) = true;
  auto* result = static_cast<CPLHTTPResult*>(CPLCalloc(1, sizeof(CPLHTTPResult)));
  result->nStatus = 1;
  result->pszErrBuf = CPLStrdup("only local files are read");
  return result;
}

}  // namespace

GdalScope::GdalScope() {
  static std::once_flag registered;
  std::call_once(registered, [] {
    RegisterOGRGeoJSON();
    RegisterOGRShape();
    RegisterOGRGeoPackage();
    RegisterOGROpenFileGDB();
    RegisterOGRS57();
    OSRSetPROJEnableNetwork(FALSE);
  });
  CPLHTTPPushFetchCallback(refuse_fetch, &has_refused_);
  CPLErrorReset();
}

GdalScope::~GdalScope() { CPLHTTPPopFetchCallback(); }

MemoryFolder::~MemoryFolder() {
  const CPLStringList names(VSIReadDir(path_.c_str()));
  for (int i = 0; i < names.size(); ++i) VSIUnlink((path_ + names[i]).c_str());
  VSIRmdir(path_.substr(0, path_.size() - 1).c_str());
}

std::string MemoryFolder::write(const std::string& name, std::string_view bytes) {
  VSILFILE* file = VSIFOpenL((path_ + name).c_str(), "wb");
  const bool is_written = file != nullptr && VSIFWriteL(bytes.data(), 1, bytes.size(), file) == bytes.size();
  if (file != nullptr) VSIFCloseL(file);
  if (!is_written) throw std::bad_alloc();
  return path_ + name;
}

std::string MemoryFolder::copy(const std::string& name, const std::string& source) {
  constexpr GIntBig largest = GIntBig{256} << 20U;
  GByte* bytes = nullptr;
  vsi_l_offset size = 0;
  if (VSIIngestFile(nullptr, source.c_str(), &bytes, &size, largest) == 0) {
    throw InputError(
        fmt::format("{} cannot be read, or has more than {} bytes", CPLGetFilename(source.c_str()), largest));
  }
  VSIFCloseL(VSIFileFromMemBuffer((path_ + name).c_str(), bytes, size, TRUE));
  return path_ + name;
}

GDALDatasetUniquePtr open_with(const char* driver, const std::string& name, const char* const* options) {
  const std::array<const char*, 2> drivers{driver, nullptr};
  return GDALDatasetUniquePtr(
      GDALDataset::Open(name.c_str(), GDAL_OF_VECTOR | GDAL_OF_READONLY, drivers.data(), options));
}

}  // namespace searoom
