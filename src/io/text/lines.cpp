#include "io/text/lines.hpp"

#include <fmt/core.h>

#include <array>
#include <cstring>
#include <utility>

#include "io/text/encoding.hpp"
#include "searoom/error.hpp"

namespace searoom {
namespace {

constexpr std::array<std::string_view, 6> text_extensions{".csv", ".txt", ".log", ".nmea", ".ais", ".tsv"};

}  // namespace

Lines::Lines(const std::filesystem::path& path)
    : name_(path.string()), file_(path, text_extensions), chunk_(1U << 16U) {}

void Lines::fail(std::string_view problem) const {
  throw InputError(fmt::format("{}: line {}: {}", name_, number_, problem));
}

bool Lines::fill() {
  text_.erase(0, std::exchange(at_, 0));
  const std::string_view bytes(chunk_.data(), file_.read(chunk_));
  if (!has_begun_) is_big_endian_ = utf16_order(bytes);
  if (is_big_endian_) {
    text_ += from_utf16(bytes, *is_big_endian_);
  } else {
    text_ += bytes;
  }
  has_begun_ = true;
  return !bytes.empty();
}

std::optional<std::string_view> Lines::next() {
  for (std::size_t searched = 0;;) {
    if (is_after_return_ && at_ < text_.size()) {
      at_ += text_[at_] == '\n' ? 1 : 0;
      is_after_return_ = false;
    }
    const std::string_view rest = std::string_view(text_).substr(at_);
    std::size_t end = searched;
    while (end < rest.size() && rest[end] != '\n' && rest[end] != '\r') ++end;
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
