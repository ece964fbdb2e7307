#include "io/ais/ais_json.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "io/ais/nmea_log.hpp"
#include "io/ais/row_reader.hpp"
#include "io/text/encoding.hpp"
#include "io/text/json_records.hpp"
#include "io/text/values.hpp"

namespace searoom {
namespace {

constexpr std::size_t longest_json_value_shown = 60;

class AisJsonRow final : public AisRow {
 public:
  AisJsonRow(const JsonRecord& record, const AisColumns& columns, const Lines& lines)
      : record_(record), columns_(columns), lines_(lines) {}

  [[nodiscard]] const AisColumns& columns() const override { return columns_; }
  [[nodiscard]] std::string_view text(AisField field) const override {
    const auto column = columns_[field];
    return column ? trimmed(record_.values[*column]) : "";
  }
  [[nodiscard]] std::optional<double> number(AisField field) const override { return parse_number(text(field)); }
  [[noreturn]] void fail(AisField field, std::string_view expected) const override {
    lines_.fail(fmt::format("{} is \"{}\"; expected {}", record_.keys.at(columns_[field].value_or(0)),
                            printable(text(field).substr(0, longest_json_value_shown)), expected));
  }

 private:
  const JsonRecord& record_;
  const AisColumns& columns_;
  const Lines& lines_;
};

class AisJsonReader {
 public:
  AisJsonReader(const Lines& lines, AisTally& tally, const AisVisitor& visit)
      : lines_(lines), tally_(tally), rows_(tally, visit), sentences_(lines, tally, visit) {}

  void read(const JsonRecord& record) {
    const AisColumns& columns = columns_of(record);
    const AisJsonRow row(record, columns, lines_);
    if (!columns[AisField::mmsi] && !columns[AisField::sentences]) return read_other(record, row);
    if (columns.repeated()) lines_.fail(fmt::format("the key {} is given twice in one object", *columns.repeated()));
    if (!columns[AisField::sentences]) return rows_.read(row);
    const std::optional<double> time = clock_.read(row).instant;
    if (columns[AisField::time] && !time) return tally_.skip("with no time that can be read");
    sentences_.set_clock(time);
    for (std::string_view rest = row.text(AisField::sentences); !rest.empty();) {
      const std::size_t end = std::min(rest.find('\n'), rest.size() - 1) + 1;
      sentences_.read_line(rest.substr(0, end));
      rest.remove_prefix(end);
    }
  }

  void finish() {
    rows_.finish();
    sentences_.finish();
  }

 private:
  /// A file has few different lists of keys, and each is looked up once.
  const AisColumns& columns_of(const JsonRecord& record) {
    constexpr std::size_t most_kept = 100;
    if (const auto known = layouts_.find(record.keys); known != layouts_.end()) return known->second;
    if (layouts_.size() == most_kept) layouts_.clear();
    const AisColumns& columns = layouts_.try_emplace(record.keys, record.keys).first->second;
    if (columns[AisField::sentences]) {
      // The other keys mostly repeat the sentences, in units that differ between versions of the decoder.
      for (const AisField field : {AisField::time, AisField::sentences}) {
        if (const auto column = columns[field]) tally_.list_column(record.keys[*column], true);
      }
      tally_.remark("where a record has sentences, its other keys are not used");
    } else if (columns[AisField::mmsi]) {
      columns.list(record.keys, tally_);
    }
    return columns;
  }

  /// An envelope round the records, or a web service's refusal.
  void read_other(const JsonRecord& record, const AisRow& row) {
    if (row.columns()[AisField::lat] && row.columns()[AisField::lon]) tally_.skip("with no MMSI");
    const auto error = std::ranges::find(record.keys, "ERROR_MESSAGE");
    if (error == record.keys.end()) return;
    const std::string& message = record.values[error - record.keys.begin()];
    tally_.remark(fmt::format("the service answered \"{}\"", printable(message.substr(0, longest_json_value_shown))));
  }

  const Lines& lines_;
  AisTally& tally_;
  AisRowReader rows_;
  SentenceReader sentences_;
  RowClock clock_;
  std::map<std::vector<std::string>, AisColumns> layouts_;
};

}  // namespace

bool opens_json_document(std::string_view head) {
  if (head.starts_with("\xEF\xBB\xBF")) head.remove_prefix(3);
  head = trimmed(head);
  // A log's line may start with a time in brackets.
  if (head.starts_with('[')) return trimmed(head.substr(1)).find_first_of("[{]") == 0;
  const std::size_t line_end = head.find_first_of("\r\n");
  return head.starts_with('{') && (line_end > Lines::longest || !trimmed(head.substr(0, line_end)).ends_with('}'));
}

void read_ais_json(Lines lines, AisTally& tally, const AisVisitor& visit) {
  AisJsonReader reader(lines, tally, visit);
  const auto read = [&](const JsonRecord& record) { reader.read(record); };
  if (opens_json_document(lines.head())) {
    read_json_documents(lines, read);
  } else {
    tally.skip("lines that are not valid JSON", read_json_lines(lines, read));
  }
  reader.finish();
}

}  // namespace searoom
