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

/// Which of the files is meant, from 0.
std::size_t wanted_member(const fs::path& path, std::span<const std::string_view> extensions) {
  std::vector<std::size_t> matches;
  std::size_t count = 0;
  for (Unpacker files(path); files.next(); ++count) {
    const auto is_its = [&](std::string_view extension) { return has_extension(files.member(), extension); };
    if (std::ranges::any_of(extensions, is_its)) matches.push_back(count);
  }
  if (count == 1) return 0;
  if (matches.size() != 1) {
    throw InputError(fmt::format("{}: the archive holds {} files that end in {}; expected one", path.string(),
                                 matches.size(), fmt::join(extensions, " or ")));
  }
  return matches.front();
}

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
    if (names.size() == Unpacker::most_members)
      throw InputError(fmt::format("{}: it holds more than {} files", path.string(), Unpacker::most_members));
    if (!is_mac_metadata(name)) names.push_back(std::move(name));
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

InputFile::InputFile(const fs::path& path, std::span<const std::string_view> extensions) : files_(path) {
  const std::size_t wanted = wanted_member(path, extensions);
  for (std::size_t i = 0; i <= wanted; ++i) files_.next();
}

}  // namespace searoom
