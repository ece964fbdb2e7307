#pragma once

#include "io/json_text.hpp"
#include "report/result.hpp"

namespace searoom {

/// All of a voyage's row but its `folder`, `name` and `scenario`.
Json batch_row(const Result& result);

/// Writes index.html, batch.csv and batch.json.
void write_batch_table(const std::filesystem::path& folder, const std::vector<Json>& rows);

}  // namespace searoom
