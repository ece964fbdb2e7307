#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace searoom {

struct Job {
  std::filesystem::path scenario;
  std::string name;  ///< Of its folder within the batch's; no two are alike.
};

/// The files given, and the scenarios in and below the folders given, outside `out`. Throws InputError if there are
/// none.
std::vector<Job> find_jobs(const std::vector<std::string>& paths, const std::filesystem::path& out);

}  // namespace searoom
