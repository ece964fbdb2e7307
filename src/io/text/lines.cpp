#include "io/text/lines.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <utility>

#include "io/text/encoding.hpp"
#include "searoom/error.hpp"

namespace searoom {
namespace {

constexpr std::array<std::string_view, 6> text_extensions{".csv", ".txt", ".log", ".nmea", ".ais", ".tsv"};

/// Where the first LF or CR from `from` on is, or the size. A search for one byte is far quicker than for either of
/// two, and the window keeps it short in a file that has only the other.
std::size_t line_end_in(std::string_view text, std::size_t from) {
  constexpr std::size_t window_bytes = 256;
  for (; from < text.size(); from += window_bytes) {
    const std::string_view window = text.substr(from, window_bytes);
    const std::size_t feed = window.find('\n');
    const std::size_t end = std::min(feed, window.substr(0, feed).find('\r'));
    if (end != std::string_view::npos) return from + end;
  }
  return text.size();
}

}  // namespace

Lines::Lines(const std::filesystem::path& path)
    : name_(path.string()), read_([file = std::make_shared<InputFile>(path, text_extensions)](std::span<char> bytes) {
        return file->read(bytes);
      }) {}

Lines::Lines(Unpacker& files)
    : name_(files.name()), read_([&files](std::span<char> bytes) { return files.read(bytes); }) {}

void Lines::fail(std::string_view problem) const {
  throw InputError(fmt::format("{}: line {}: {}", name_, number_, problem));
}

bool Lines::fill() {
  text_.erase(0, std::exchange(at_, 0));
  const std::string_view bytes(chunk_.data(), read_(chunk_));
  if (!has_begun_) is_big_endian_ = utf16_order(bytes);
  if (is_big_endian_) {
    text_ += from_utf16(bytes, *is_big_endian_);
  } else {
    text_ += bytes;
  }
  has_begun_ = true;
  return !bytes.empty();
}

std::string_view Lines::head() {
  while (text_.size() < longest && fill()) {
  }
  return text_;
}

std::string_view Lines::next_piece() {
  if (at_ == text_.size()) fill();
  const std::size_t end = std::min(text_.find('\n', at_), text_.size() - 1) + 1;
  const std::string_view piece = std::string_view(text_).substr(at_, end - at_);
  if (piece.empty()) return piece;
  at_ = end;
  number_ += is_within_line_ ? 0 : 1;
  is_within_line_ = piece.back() != '\n';
  return piece;
}

std::optional<std::string_view> Lines::next() {
  for (std::size_t searched = 0;;) {
    if (is_after_return_ && at_ < text_.size()) {
      at_ += text_[at_] == '\n' ? 1 : 0;
      is_after_return_ = false;
    }
    const std::string_view rest = std::string_view(text_).substr(at_);
    const std::size_t end = line_end_in(rest, searched);
    if (end > longest) {
      ++number_;
      fail(fmt::format("it is longer than {} bytes; is this a text file?", longest));
    }
    searched = end;
    if (end == rest.size() && fill()) continue;
    const bool is_last = at_ + end == text_.size();
    if (is_last && end == 0) return std::nullopt;
    std::string_view line = std::string_view(text_).substr(at_, end);
    is_after_return_ = !is_last && text_[at_ + end] == '\r';
    at_ += end + (is_last ? 0 : 1);
    ++number_;
    // Files that were joined have a mark at the start of each.
    while (line.starts_with("\xEF\xBB\xBF")) line.remove_prefix(3);
    return line;
  }
}

}  // namespace searoom
