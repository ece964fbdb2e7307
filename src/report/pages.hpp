#pragma once

#include <span>
#include <string>

#include "io/json_text.hpp"
#include "report/result.hpp"

namespace searoom {

/// The replay: one file that needs no other, and no network.
std::string report_html(const Result& result);

/// The page of a live voyage, with what does not change of its data.
std::string live_html(const std::string& title, const Json& data);

/// One voyage of a batch.
struct IndexCard {
  std::string folder;  ///< Empty if it has no result.
  std::string name;
  std::string title;
  bool has_passed = false;
  std::string remark;
};

std::string index_html(std::span<const IndexCard> cards);

}  // namespace searoom
