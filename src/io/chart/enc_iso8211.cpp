#include "io/chart/enc_iso8211.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <vector>

#include "searoom/error.hpp"

namespace searoom::enc {
namespace {

constexpr std::size_t leader_size = 24;
constexpr char field_end = '\x1e';

/// The file from one record on.
class RecordBytes {
 public:
  RecordBytes(std::string_view file, std::size_t start) : bytes_(file.substr(start)), start_(start) {}

  [[nodiscard]] std::string_view text(std::size_t at, std::size_t size) const {
    if (at + size > bytes_.size()) throw InputError(fmt::format("it is cut short in the record at byte {}", start_));
    return bytes_.substr(at, size);
  }

  [[nodiscard]] std::size_t number(std::size_t at, std::size_t size) const {
    std::string_view digits = text(at, size);
    while (digits.starts_with(' ')) digits.remove_prefix(1);
    std::size_t value = 0;
    const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
    require(error == std::errc() && end == digits.data() + digits.size());
    return value;
  }

  void require(bool is_sound) const {
    if (!is_sound) throw InputError(fmt::format("the record at byte {} is damaged", start_));
  }

 private:
  std::string_view bytes_;
  std::size_t start_;
};

/// Gives the record's length.
std::size_t split_record(const RecordBytes& record, std::vector<TaggedField>& fields) {
  // The places of these in the leader are the standard's.
  const std::size_t stated_length = record.number(0, 5);
  const std::size_t data_start = record.number(12, 5);
  const std::size_t length_digits = record.number(20, 1);
  const std::size_t place_digits = record.number(21, 1);
  const std::size_t tag_size = record.number(23, 1);
  std::size_t end = data_start;
  std::size_t entry = leader_size;
  for (; record.text(entry, 1).front() != field_end; entry += tag_size + length_digits + place_digits) {
    const std::size_t length = record.number(entry + tag_size, length_digits);
    const std::size_t place = data_start + record.number(entry + tag_size + length_digits, place_digits);
    record.require(length > 0);
    fields.push_back({record.text(entry, tag_size), record.text(place, length).substr(0, length - 1)});
    end = std::max(end, place + length);
  }
  // A record too long for the leader's five digits states a length of 0.
  record.require(entry < data_start && (stated_length == 0 || stated_length >= end));
  return record.text(0, std::max(stated_length, end)).size();
}

}  // namespace

bool is_iso8211(std::string_view file) {
  constexpr std::size_t kind_of_leader = 6;
  return file.size() > kind_of_leader && file[kind_of_leader] == 'L' &&
         file.find_first_not_of("0123456789") == kind_of_leader;
}

void for_each_record(std::string_view file, const std::function<void(std::span<const TaggedField>)>& visit) {
  std::vector<TaggedField> fields;
  for (std::size_t start = 0; start < file.size(); fields.clear()) {
    const std::size_t length = split_record({file, start}, fields);
    if (start > 0) visit(fields);
    start += length;
  }
}

}  // namespace searoom::enc
