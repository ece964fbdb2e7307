#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "io/chart/enc_records.hpp"
#include "io/chart/enc_references.hpp"
#include "io/chart/shapes.hpp"

namespace searoom {

/// Whether the name ends in three digits, as those of S-57 cells and their updates do.
bool is_enc_file(const std::string& name);

/// The files of each cell, base cells and updates alike, by the cell's name.
std::map<std::string, std::vector<std::string>> files_by_cell(const std::vector<std::string>& names);

/// The newest edition of an S-57 cell, with every update applied.
class EncCell {
 public:
  /// Throws InputError if the files do not make one unbroken sequence, or if a record is missing.
  EncCell(const std::string& name, const std::vector<std::string>& files);

  /// Null if an update has cancelled the cell.
  [[nodiscard]] GDALDataset* dataset() const { return dataset_.get(); }
  [[nodiscard]] const enc::Records& records() const { return records_; }
  /// They hold wherever an area of the cell does not state its own.
  [[nodiscard]] const enc::References& references() const { return references_; }
  [[nodiscard]] const std::set<std::string>& warnings() const { return warnings_; }
  /// Its name, scale, edition, update, date and datums.
  [[nodiscard]] const std::string& description() const { return description_; }

 private:
  MemoryFolder folder_;
  GDALDatasetUniquePtr dataset_;
  enc::Records records_;
  enc::References references_;
  std::set<std::string> warnings_;
  std::string description_;
};

}  // namespace searoom
