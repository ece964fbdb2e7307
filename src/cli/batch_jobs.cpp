#include "cli/batch_jobs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "io/files.hpp"
#include "io/json_field.hpp"
#include "io/text/input_file.hpp"
#include "searoom/error.hpp"

namespace searoom {
namespace fs = std::filesystem;
namespace {

/// Vessels, charts and results are JSON too. A file that cannot be read counts, so that its fault is reported.
bool may_be_scenario(const fs::path& file) {
  try {
    const Field root = Field::parse(file);
    return root["ownShip"] || root["targetShips"] || root["searoom"];
  } catch (const InputError&) {
    return true;
  }
}

std::vector<fs::path> scenarios_in(const fs::path& folder, const fs::path& out) {
  std::vector<fs::path> files;
  std::error_code absent;
  for (auto entry = fs::recursive_directory_iterator(folder, fs::directory_options::skip_permission_denied);
       entry != fs::recursive_directory_iterator(); ++entry) {
    if (fs::equivalent(entry->path(), out, absent)) entry.disable_recursion_pending();
    const bool is_json = has_extension(entry->path(), ".json");
    const bool is_table = entry->path().filename() == "batch.json";
    if (is_json && !is_table && entry->is_regular_file() && may_be_scenario(entry->path()))
      files.push_back(entry->path());
  }
  std::ranges::sort(files);
  return files;
}

}  // namespace

std::vector<Job> find_jobs(const std::vector<std::string>& paths, const fs::path& out) {
  std::vector<Job> jobs;
  std::set<fs::path> files;
  std::set<std::string> names{"index.html", "batch.csv", "batch.json", ".", ".."};
  for (const fs::path path : paths) {
    if (!fs::is_directory(path)) require_file(path);
    for (const fs::path& file : fs::is_directory(path) ? scenarios_in(path, out) : std::vector{path}) {
      if (!files.insert(fs::canonical(file)).second) continue;
      std::string name = file.stem().string();
      for (int copy = 2; !names.insert(name).second; ++copy) name = fmt::format("{}-{}", file.stem().string(), copy);
      jobs.push_back({file, name});
    }
  }
  if (jobs.empty()) throw InputError(fmt::format("{}: no scenario is there", fmt::join(paths, ", ")));
  return jobs;
}

}  // namespace searoom
