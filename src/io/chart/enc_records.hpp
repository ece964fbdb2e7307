#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <string_view>
#include <vector>

#include "io/chart/enc_feature.hpp"
#include "io/chart/enc_iso8211.hpp"

namespace searoom::enc {

/// S-57's codes for the kinds of record (RCNM).
enum class RecordKind { feature = 100, isolated_node = 110, connected_node = 120, edge = 130, face = 140 };

using RecordCounts = std::map<RecordKind, std::int64_t>;

/// Such as "edge".
const char* words_for(RecordKind kind);

/// The records of a cell: its objects with all their attributes, and which record refers to which.
///
/// GDAL builds the shapes. But it goes on without a record that is missing, and it drops the attributes of classes that
/// its tables lack, as are many of Inland ENC's.
class Records {
 public:
  /// Takes the base cell, and then each update in turn. Gives the count of the file's records. Throws InputError.
  RecordCounts add_file(std::string_view file);
  /// Throws InputError if an object lacks an edge or a node, or an edge one of its ends.
  void require_whole() const;

  /// By the number of the record (RCID).
  [[nodiscard]] const std::map<std::uint32_t, Feature>& features() const { return features_; }

 private:
  using Name = std::pair<RecordKind, std::uint32_t>;
  struct Links {
    std::vector<Name> to;
    bool has_coordinates = false;
  };

  void add_record(std::span<const TaggedField> fields, RecordCounts& counts);
  static void link(std::span<const TaggedField> fields, bool is_new, Links& links);

  std::map<std::uint32_t, Feature> features_;
  std::map<Name, Links> links_;
  bool has_base_ = false;
};

}  // namespace searoom::enc
