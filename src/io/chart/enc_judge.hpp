#pragma once

#include <optional>
#include <set>
#include <string>

#include "io/chart/chart_file.hpp"
#include "io/chart/enc_feature.hpp"
#include "io/chart/enc_references.hpp"

namespace searoom::enc {

/// Such as "7 m of draught, 0.7 m under the keel, 0 m of tide".
std::string depth_needs_text(const ChartNeeds& needs);

/// Whether the object's shape is needed, to find what is no-go or to warn of it.
bool may_matter(const Feature& feature);

/// Whether ships may not enter it.
bool is_closed(const Feature& feature);

/// Says which objects in one part of a cell are a danger to one ship, by their class and attributes alone.
class Judge {
 public:
  /// The tide counts from `chart_datum`. Warnings are added to the set, which must outlive this. Throws InputError for
  /// an unknown unit.
  Judge(const References& references, int chart_datum, const ChartNeeds& needs, std::set<std::string>& warnings);

  /// What the object is and why it is no-go; none if it is not. A sounding's depth is part of its shape, and is given.
  std::optional<std::string> danger_of(const Feature& feature, std::optional<double> sounding);

 private:
  /// Both take the figure in the cell's unit. An unknown one is too little.
  std::optional<std::string> lack_of_depth(const Feature& feature, std::optional<double> depth);
  [[nodiscard]] std::optional<std::string> lack_of_clearance(const Feature& feature) const;
  std::optional<std::string> stated_lack(const Feature& feature);

  References references_;
  int chart_datum_;
  ChartNeeds needs_;
  double depth_unit_m_;
  double height_unit_m_;
  std::set<std::string>& warnings_;
};

}  // namespace searoom::enc
