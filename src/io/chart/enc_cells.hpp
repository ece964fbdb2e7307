#pragma once

#include <map>
#include <string>
#include <vector>

#include "io/chart/shapes.hpp"

namespace searoom {

/// Whether the name ends in three digits, as those of S-57 cells and their updates do.
bool is_enc_file(const std::string& name);

/// The files of each cell, base cells and updates alike, by the cell's name.
std::map<std::string, std::vector<std::string>> files_by_cell(const std::vector<std::string>& names);

/// The newest edition of an S-57 cell, with every update applied.
class EncCell {
 public:
  /// Throws InputError if the files do not make one unbroken sequence.
  EncCell(const std::string& name, const std::vector<std::string>& files);

  /// Null if an update has cancelled the cell.
  [[nodiscard]] GDALDataset* dataset() const { return dataset_.get(); }
  /// The denominator of its compilation scale.
  [[nodiscard]] int scale() const { return scale_; }
  /// Its name, edition, update and date.
  [[nodiscard]] const std::string& description() const { return description_; }

 private:
  MemoryFolder folder_;
  GDALDatasetUniquePtr dataset_;
  int scale_ = 0;
  std::string description_;
};

}  // namespace searoom
