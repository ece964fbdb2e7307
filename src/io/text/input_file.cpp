#include "io/text/input_file.hpp"

#include <cpl_string.h>
#include <cpl_vsi.h>
#include <fmt/format.h>

#include <algorithm>

#include "io/files.hpp"
#include "searoom/error.hpp"

namespace searoom {
namespace fs = std::filesystem;
namespace {

constexpr std::uint64_t largest_stream = std::uint64_t{64} << 30U;
constexpr std::size_t most_members = 100'000;

std::string stream_name(const fs::path& path, std::span<const std::string_view> extensions) {
  require_file(path);
  if (has_extension(path, ".gz")) return "/vsigzip/" + local_name(path);
  if (!has_extension(path, ".zip") && !has_extension(path, ".rtzp")) return local_name(path);
  std::vector<std::string> names = members_of(path, largest_stream);
  std::erase_if(names, [&](const std::string& name) {
    return std::ranges::none_of(extensions, [&](std::string_view extension) { return has_extension(name, extension); });
  });
  if (names.size() != 1) {
    throw InputError(fmt::format("{}: the archive holds {} files that end in {}; expected one", path.string(),
                                 names.size(), fmt::join(extensions, " or ")));
  }
  return names.front();
}

void close_file(void* file) { VSIFCloseL(static_cast<VSILFILE*>(file)); }

}  // namespace

bool has_extension(const fs::path& path, std::string_view extension) {
  return CPLString(path.extension().string()).tolower() == extension;
}

std::string local_name(const fs::path& path) {
  std::error_code error;
  if (!fs::is_directory(path, error)) require_file(path);
  std::string name = fs::absolute(path).string();
  // GDAL takes such a name for a virtual file system, and some of those reach the network.
  if (name.starts_with("/vsi")) throw InputError(fmt::format("{}: only local files are read", path.string()));
  return name;
}

std::vector<std::string> members_of(const fs::path& path, std::uint64_t most_bytes) {
  const bool is_folder = fs::is_directory(path);
  std::vector<std::string> names;
  const auto add = [&](std::string name) {
    if (names.size() == most_members)
      throw InputError(fmt::format("{}: it holds more than {} files", path.string(), most_members));
    const bool is_metadata =
        name.find("__MACOSX/") != std::string::npos || fs::path(name).filename().string().starts_with("._");
    if (!is_metadata) names.push_back(std::move(name));
  };
  if (is_folder) {
    for (const auto& entry :
         fs::recursive_directory_iterator(local_name(path), fs::directory_options::skip_permission_denied)) {
      if (entry.is_regular_file()) add(entry.path().string());
    }
  } else {
    const std::string local = local_name(path);
    if (local.find_first_of("{}") != std::string::npos)
      throw InputError(fmt::format("{}: the path of an archive may hold no braces", path.string()));
    const std::string root = fmt::format("/vsizip/{{{}}}/", local);
    const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
    const CPLStringList listed(VSIReadDirRecursive(root.c_str()));
    if (listed.empty())
      throw InputError(fmt::format("{}: not a zip archive that can be read, or an empty one", path.string()));
    std::uint64_t bytes = 0;
    for (int i = 0; i < listed.size(); ++i) {
      VSIStatBufL status{};
      const std::string name = root + listed[i];
      if (VSIStatL(name.c_str(), &status) != 0 || VSI_ISDIR(status.st_mode)) continue;
      bytes += std::min(static_cast<std::uint64_t>(status.st_size), most_bytes + 1);
      add(name);
    }
    if (bytes > most_bytes)
      throw InputError(fmt::format("{}: it unpacks to more than {} bytes", path.string(), most_bytes));
  }
  std::ranges::sort(names);
  return names;
}

InputFile::InputFile(const fs::path& path, std::span<const std::string_view> extensions)
    : name_(path.string()), file_(nullptr, close_file) {
  const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
  file_.reset(VSIFOpenL(stream_name(path, extensions).c_str(), "rb"));
  if (!file_) throw InputError(fmt::format("{}: cannot be opened", name_));
}

std::size_t InputFile::read(std::span<char> bytes) {
  const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
  CPLErrorReset();
  const std::size_t count = VSIFReadL(bytes.data(), 1, bytes.size(), static_cast<VSILFILE*>(file_.get()));
  if (CPLGetLastErrorType() >= CE_Failure)
    throw InputError(fmt::format("{}: the file is damaged or cut off: {}", name_, CPLGetLastErrorMsg()));
  size_ += count;
  if (size_ > largest_stream) throw InputError(fmt::format("{}: it has more than {} bytes", name_, largest_stream));
  return count;
}

}  // namespace searoom
