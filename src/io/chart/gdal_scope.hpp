#pragma once

#include <ogrsf_frmts.h>

#include <string>
#include <string_view>

// How GDAL is set up, and how it is given files.

namespace searoom {

/// While one lives, GDAL is quiet on this thread, reaches no network and follows no reference to another dataset.
class GdalScope {
 public:
  GdalScope();
  GdalScope(const GdalScope&) = delete;
  GdalScope& operator=(const GdalScope&) = delete;
  ~GdalScope();

  /// Whether a file has asked for a network address.
  [[nodiscard]] bool has_refused() const { return has_refused_; }

 private:
  bool has_refused_ = false;
  CPLErrorHandlerPusher quiet_{CPLQuietErrorHandler};
  CPLConfigOptionSetter no_virtual_tables_{"OGR_SQLITE_STATIC_VIRTUAL_OGR", "NO", false};
  CPLConfigOptionSetter no_spatialite_{"SPATIALITE_LOAD", "NO", false};
  CPLConfigOptionSetter no_remote_files_{"CPL_VSIL_CURL_ALLOWED_FILENAME", "none", false};
  CPLConfigOptionSetter no_enc_options_{"OGR_S57_OPTIONS", "", false};
};

/// A folder in GDAL's memory, for files that it must see otherwise than they are stored.
class MemoryFolder {
 public:
  MemoryFolder() = default;
  MemoryFolder(const MemoryFolder&) = delete;
  MemoryFolder& operator=(const MemoryFolder&) = delete;
  ~MemoryFolder();

  /// Both give the new file's name.
  std::string write(const std::string& name, std::string_view bytes);
  std::string copy(const std::string& name, const std::string& source);

 private:
  std::string path_ = "/vsimem/searoom-" + std::to_string(reinterpret_cast<std::uintptr_t>(this)) + "/";
};

/// Null unless that driver can open it.
GDALDatasetUniquePtr open_with(const char* driver, const std::string& name, const char* const* options = nullptr);

}  // namespace searoom
