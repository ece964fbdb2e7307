#include "io/ais/ais_table.hpp"

#include <fmt/core.h>

#include "io/ais/row_reader.hpp"
#include "io/text/table.hpp"

namespace searoom {
namespace {

/// The present row of a table.
class AisTableRow final : public AisRow {
 public:
  explicit AisTableRow(const Table& table) : table_(table), columns_(table.header()) {
    columns_.forget(AisField::sentences);
  }

  [[nodiscard]] const AisColumns& columns() const override { return columns_; }
  [[nodiscard]] std::string_view text(AisField field) const override { return table_.cell(columns_[field]); }
  [[nodiscard]] std::optional<double> number(AisField field) const override {
    return columns_[field] ? table_.number(columns_[field]) : std::nullopt;
  }
  [[noreturn]] void fail(AisField field, std::string_view expected) const override {
    table_.fail(columns_[field], expected);
  }

 private:
  const Table& table_;
  AisColumns columns_;
};

bool is_ais_header(const Table& table) {
  const AisColumns columns(table.header());
  return columns[AisField::mmsi] && columns[AisField::time] && columns[AisField::lat] && columns[AisField::lon];
}

}  // namespace

void read_ais_table(Lines lines, AisTally& tally, const AisVisitor& visit) {
  Table table(std::move(lines), is_ais_header,
              "the columns MMSI, BaseDateTime or Timestamp, LAT and LON, and no line is an AIS sentence");
  const AisTableRow row(table);
  if (const auto& name = row.columns().repeated())
    table.lines().fail(fmt::format("the column {} is there twice", *name));
  row.columns().list(table.header(), tally);
  AisRowReader reader(tally, visit);
  while (table.next()) {
    if (table.misfit(false)) {
      tally.skip("with the wrong number of cells");
    } else {
      reader.read(row);
    }
  }
  reader.finish();
}

}  // namespace searoom
