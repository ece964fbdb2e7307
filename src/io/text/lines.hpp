#pragma once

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

  /// Valid until the next call; none at the end. Throws InputError for a line that is too long.
  std::optional<std::string_view> next();

  /// Of the last line, from 1.
  [[nodiscard]] std::size_t number() const { return number_; }
  /// Throws "file: line N: problem".
  [[noreturn]] void fail(std::string_view problem) const;

 private:
  /// False at the end of the file.
  bool fill();

  std::string name_;
  InputFile file_;
  std::vector<char> chunk_;
  std::optional<bool> is_big_endian_;  ///< Only for UTF-16.
  std::string text_;
  std::size_t at_ = 0;
  std::size_t number_ = 0;
  bool has_begun_ = false;
  bool is_after_return_ = false;
};

}  // namespace searoom
