#include "io/chart/enc_cells.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <tuple>

#include "io/text/encoding.hpp"
#include "searoom/error.hpp"

namespace searoom {
namespace {

/// From a file's data set identification record.
struct Issue {
  std::string file;
  bool is_base = false;
  int edition = 0;  ///< 0 cancels the cell.
  int update = 0;
  std::string date;
  enc::RecordCounts counts;  ///< Of the records that the file should have.
};

std::string short_name(const std::string& file) { return CPLGetFilename(file.c_str()); }

/// GDAL gives the fields DSID, DSSI and DSPM as one feature.
OGRFeatureUniquePtr header_of(GDALDataset* dataset, const std::string& file) {
  OGRLayer* layer = dataset != nullptr ? dataset->GetLayerByName("DSID") : nullptr;
  OGRFeatureUniquePtr header(layer != nullptr ? layer->GetNextFeature() : nullptr);
  if (!header)
    throw InputError(fmt::format("{} is no S-57 file that can be read; encrypted S-63 cells cannot be. {}",
                                 short_name(file), printable(CPLGetLastErrorMsg())));
  return header;
}

Issue issue_of(const OGRFeature& header, const std::string& file) {
  const auto count = [&](const char* name) { return header.GetFieldAsInteger64(name); };
  using enum enc::RecordKind;
  return {file,
          header.GetFieldAsInteger("DSID_EXPP") == 1,
          header.GetFieldAsInteger("DSID_EDTN"),
          header.GetFieldAsInteger("DSID_UPDN"),
          printable(header.GetFieldAsString("DSID_ISDT")),
          // Producers differ on which of these four counts an Inland ENC's objects belong to.
          {{feature, count("DSSI_NOMR") + count("DSSI_NOCR") + count("DSSI_NOGR") + count("DSSI_NOLR")},
           {isolated_node, count("DSSI_NOIN")},
           {connected_node, count("DSSI_NOCN")},
           {edge, count("DSSI_NOED")},
           {face, count("DSSI_NOFA")}}};
}

std::string_view bytes_in_memory(const std::string& copy) {
  vsi_l_offset size = 0;
  const GByte* bytes = VSIGetMemFileBuffer(copy.c_str(), &size, FALSE);
  return {reinterpret_cast<const char*>(bytes), static_cast<std::size_t>(size)};
}

Issue issue_in(const std::string& file) {
  MemoryFolder folder;
  const std::string copy = folder.copy("cell.000", file);
  try {
    if (enc::is_iso8211(bytes_in_memory(copy))) enc::for_each_record(bytes_in_memory(copy), [](auto /*fields*/) {});
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", short_name(file), error.what()));
  }
  constexpr std::array<const char*, 2> options{"UPDATES=IGNORE", nullptr};
  return issue_of(*header_of(open_with("S57", copy, options.data()).get(), file), file);
}

/// A file that ends between two records looks whole, but for its own count of them.
void add_counted(const Issue& issue, std::string_view bytes, enc::Records& records,
                 std::set<std::string>& warnings) try {
  enc::RecordCounts found = records.add_file(bytes);
  for (const auto& [kind, count] : issue.counts) {
    if (found[kind] >= count) continue;
    throw InputError(fmt::format("it is cut short or damaged: it has {} of the {} {}s that it counts itself (DSSI)",
                                 found[kind], count, enc::words_for(kind)));
  }
  if (found[enc::RecordKind::feature] > issue.counts.at(enc::RecordKind::feature)) {
    warnings.insert(fmt::format("{} does not count all its objects (DSSI), so a loss of some would not show",
                                short_name(issue.file)));
  }
} catch (const InputError& error) {
  throw InputError(fmt::format("{}: {}", short_name(issue.file), error.what()));
}

/// GDAL takes every position for degrees on WGS 84, whatever the cell says.
enc::References references_of(const OGRFeature& header) {
  const auto code = [&](const char* name) { return header.GetFieldAsInteger(name); };
  if (code("DSPM_COMF") <= 0 || code("DSPM_SOMF") <= 0)
    throw InputError("it does not say how its positions and soundings are scaled (COMF and SOMF)");
  constexpr int latitude_and_longitude = 1;
  if (code("DSPM_COUN") != latitude_and_longitude)
    throw InputError(
        fmt::format("its unit of position (COUN) is {}; expected latitude and longitude", code("DSPM_COUN")));
  enc::require_wgs84(code("DSPM_HDAT"));
  return {code("DSPM_DUNI"), code("DSPM_HUNI"), code("DSPM_SDAT"), code("DSPM_VDAT"), code("DSPM_CSCL")};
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
    const std::int64_t next = std::int64_t{sequence.back().update} + 1;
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
  std::vector<std::string> copies;
  for (const Issue& issue : sequence) {
    copies.push_back(folder_.copy(fmt::format("cell.{:03}", copies.size()), issue.file));
    add_counted(issue, bytes_in_memory(copies.back()), records_, warnings_);
  }
  // GDAL could split a cluster of soundings itself, but crashes on one that is empty.
  constexpr std::array<const char*, 4> options{"UPDATES=APPLY", "SPLIT_MULTIPOINT=OFF", "ADD_SOUNDG_DEPTH=OFF",
                                               nullptr};
  CPLErrorReset();
  dataset_ = open_with("S57", copies.front(), options.data());
  const OGRFeatureUniquePtr header = header_of(dataset_.get(), sequence.front().file);
  const Issue applied = issue_of(*header, sequence.front().file);
  if (applied.update != sequence.back().update || CPLGetLastErrorType() != CE_None) {
    throw InputError(fmt::format("{} is damaged, or its updates do not fit it. {}", name, CPLGetLastErrorMsg()));
  }
  try {
    records_.require_whole();
    references_ = references_of(*header);
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", name, error.what()));
  }
  if (references_.scale <= 0) warnings_.insert("it states no scale, so it counts only where no other cell does");
  if (enc::level_of(references_.sounding_datum) == enc::Level::high) {
    warnings_.insert(fmt::format("its depths count from {}, so there is less water at most times; give a tide below 0",
                                 enc::datum_name(references_.sounding_datum)));
  }
  description_ = fmt::format("{}: 1:{}, edition {}, update {}, issued {}; depths from {}, heights from {}", name,
                             references_.scale, applied.edition, applied.update, applied.date,
                             enc::datum_name(references_.sounding_datum), enc::datum_name(references_.height_datum));
}

}  // namespace searoom
