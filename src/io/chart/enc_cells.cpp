#include "io/chart/enc_cells.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <tuple>

#include "searoom/error.hpp"

namespace searoom {
namespace {

/// From a file's data set identification record.
struct Issue {
  std::string file;
  bool is_base = false;
  int edition = 0;  ///< 0 cancels the cell.
  int update = 0;
  int scale = 0;
  std::string date;
};

std::string short_name(const std::string& file) { return CPLGetFilename(file.c_str()); }

Issue issue_of(GDALDataset* dataset, const std::string& file) {
  OGRLayer* layer = dataset != nullptr ? dataset->GetLayerByName("DSID") : nullptr;
  const OGRFeatureUniquePtr record(layer != nullptr ? layer->GetNextFeature() : nullptr);
  if (!record)
    throw InputError(fmt::format("{} is no S-57 file that can be read; encrypted S-63 cells cannot be. {}",
                                 short_name(file), CPLGetLastErrorMsg()));
  return {file,
          record->GetFieldAsInteger("DSID_EXPP") == 1,
          record->GetFieldAsInteger("DSID_EDTN"),
          record->GetFieldAsInteger("DSID_UPDN"),
          record->GetFieldAsInteger("DSPM_CSCL"),
          record->GetFieldAsString("DSID_ISDT")};
}

Issue issue_in(const std::string& file) {
  MemoryFolder folder;
  constexpr std::array<const char*, 2> options{"UPDATES=IGNORE", nullptr};
  return issue_of(open_with("S57", folder.copy("cell.000", file), options.data()).get(), file);
}

/// The newest base cell, and then the updates that it lacks, in order.
std::vector<Issue> sequence_of(const std::string& name, std::vector<Issue> issues) {
  std::ranges::sort(issues, {}, [](const Issue& issue) { return std::tuple(issue.update, issue.edition == 0); });
  const Issue base = *std::ranges::max_element(
      issues, {}, [](const Issue& issue) { return std::tuple(issue.is_base, issue.edition, issue.update); });
  if (!base.is_base)
    throw InputError(
        fmt::format("{} is an update, and its base cell {}.000 is not there", short_name(base.file), name));
  std::vector<Issue> sequence{base};
  for (const Issue& issue : issues) {
    if (issue.is_base || (issue.edition != 0 && issue.edition < base.edition)) continue;
    if (issue.edition > base.edition) {
      throw InputError(fmt::format("{} updates edition {}, but {}.000 is edition {}", short_name(issue.file),
                                   issue.edition, name, base.edition));
    }
    const int next = sequence.back().update + 1;
    if (issue.update < next) continue;
    if (issue.update > next && issue.edition != 0)
      throw InputError(fmt::format("{} cannot be applied: update {} is missing", short_name(issue.file), next));
    sequence.push_back(issue);
  }
  return sequence;
}

}  // namespace

bool is_enc_file(const std::string& name) {
  const std::string extension = CPLGetExtension(name.c_str());
  return extension.size() == 3 && extension.find_first_not_of("0123456789") == std::string::npos &&
         !EQUAL(CPLGetBasename(name.c_str()), "CATALOG");
}

std::map<std::string, std::vector<std::string>> files_by_cell(const std::vector<std::string>& names) {
  std::map<std::string, std::vector<std::string>> cells;
  for (const std::string& name : names) cells[CPLString(CPLGetBasename(name.c_str())).toupper()].push_back(name);
  return cells;
}

EncCell::EncCell(const std::string& name, const std::vector<std::string>& files) {
  std::vector<Issue> issues(files.size());
  std::ranges::transform(files, issues.begin(), issue_in);
  const std::vector<Issue> sequence = sequence_of(name, std::move(issues));
  if (const auto last = std::ranges::find(sequence, 0, &Issue::edition); last != sequence.end()) {
    description_ = fmt::format("{} is cancelled by {}", name, short_name(last->file));
    return;
  }
  // GDAL looks for updates from .001 on, and would miss those of a re-issue.
  std::string base;
  for (std::size_t i = sequence.size(); i-- > 0;) base = folder_.copy(fmt::format("cell.{:03}", i), sequence[i].file);
  constexpr std::array<const char*, 4> options{"UPDATES=APPLY", "SPLIT_MULTIPOINT=ON", "ADD_SOUNDG_DEPTH=ON", nullptr};
  CPLErrorReset();
  dataset_ = open_with("S57", base, options.data());
  const Issue applied = issue_of(dataset_.get(), sequence.front().file);
  if (applied.update != sequence.back().update || CPLGetLastErrorType() != CE_None) {
    throw InputError(fmt::format("{} is damaged, or its updates do not fit it. {}", name, CPLGetLastErrorMsg()));
  }
  scale_ = applied.scale;
  description_ = fmt::format("{}: 1:{}, edition {}, update {}, issued {}", name, scale_, applied.edition,
                             applied.update, applied.date);
}

}  // namespace searoom
