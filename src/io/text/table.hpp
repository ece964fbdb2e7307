#pragma once

#include <functional>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/text/lines.hpp"
#include "searoom/error.hpp"

namespace searoom {

/// The file is not the kind of table that was wanted.
class NoHeader : public InputError {
 public:
  using InputError::InputError;
};

/// A table with a header, as people save one, read row by row. Cells are separated by commas, semicolons, tabs or bars,
/// and may be quoted. Title rows, empty rows, comments and repeats of the header are passed over.
class Table {
 public:
  using Column = std::optional<std::size_t>;

  /// The header is the first of 50 lines for which `is_header` holds. Otherwise throws NoHeader, saying that no
  /// header names `wanted`.
  Table(const std::filesystem::path& path, const std::function<bool(const Table&)>& is_header, std::string_view wanted);
  Table(Lines lines, const std::function<bool(const Table&)>& is_header, std::string_view wanted);

  [[nodiscard]] const std::vector<std::string>& header() const { return header_; }

  /// The first of the names that the header has. They are in lower case, without spaces or marks: "times" is "Time (s)"
  /// and "time_s". Throws InputError if it is there twice.
  [[nodiscard]] Column column(std::initializer_list<std::string_view> names) const;

  /// Moves to the next row; false at the end.
  bool next();
  /// None if the row has as many cells as the header. A row may leave out empty cells at its end if `may_be_short`.
  [[nodiscard]] std::optional<std::string> misfit(bool may_be_short) const;

  /// Empty if there is no such column.
  [[nodiscard]] std::string_view cell(Column column) const {
    return column && *column < cells_.size() ? cells_[*column] : "";
  }
  /// A comma is a decimal mark, never a separator of thousands.
  [[nodiscard]] std::optional<double> number(Column column) const;

  [[nodiscard]] const Lines& lines() const { return lines_; }
  /// Throws "file: line N: name is "cell"; expected ...".
  [[noreturn]] void fail(Column column, std::string_view expected) const;

 private:
  void split(std::string_view line);

  Lines lines_;
  char separator_ = ',';
  std::vector<std::string> header_;
  std::string row_;  ///< The cells without their quotes.
  std::vector<std::string_view> cells_;
};

}  // namespace searoom
