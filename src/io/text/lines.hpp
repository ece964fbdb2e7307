#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/text/input_file.hpp"

namespace searoom {

/// The lines of a text file of any size, one at a time, as UTF-8. The file may be UTF-8 or UTF-16, with or without a
/// byte-order mark, and end its lines in LF, CRLF or CR. Other 8-bit text comes as it is.
class Lines {
 public:
  static constexpr std::size_t longest = 1U << 20U;

  /// Throws InputError.
  explicit Lines(const std::filesystem::path& path);
  /// Of the present file of `files`, which must outlive this.
  explicit Lines(Unpacker& files);

  /// The start of the text, up to about `longest` bytes. It is still to be read. Valid until the next call.
  std::string_view head();

  /// Valid until the next call; none at the end. Throws InputError for a line that is too long.
  std::optional<std::string_view> next();

  /// In place of `next`, for lines of any length: a line with its end, or a part of one. Empty at the end.
  std::string_view next_piece();

  [[nodiscard]] const std::string& name() const { return name_; }
  /// Of the last line, from 1.
  [[nodiscard]] std::size_t number() const { return number_; }
  /// Throws "file: line N: problem".
  [[noreturn]] void fail(std::string_view problem) const;

 private:
  /// False at the end of the file.
  bool fill();

  std::string name_;
  std::function<std::size_t(std::span<char>)> read_;
  std::vector<char> chunk_ = std::vector<char>(1U << 16U);
  std::optional<bool> is_big_endian_;  ///< Only for UTF-16.
  std::string text_;
  std::size_t at_ = 0;
  std::size_t number_ = 0;
  bool has_begun_ = false;
  bool is_after_return_ = false;
  bool is_within_line_ = false;
};

}  // namespace searoom
