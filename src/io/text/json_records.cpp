#include "io/text/json_records.hpp"

#include <fmt/core.h>

#include <iterator>
#include <nlohmann/json.hpp>

#include "io/text/encoding.hpp"
#include "io/text/values.hpp"

namespace searoom {
namespace {

/// Hands the parser one line, or else the whole file piece by piece, and gathers the records that the parser finds.
class JsonRecordReader final : public nlohmann::json::json_sax_t {
 public:
  JsonRecordReader(Lines& lines, const JsonVisitor& visit) : lines_(lines), visit_(visit) {}

  void read_documents() {
    is_streaming_ = true;
    while (skip_spaces()) {
      if (!parse()) lines_.fail("not valid JSON: " + problem_);
    }
  }

  bool read_line(std::string_view line) {
    rest_ = line;
    while (skip_spaces()) {
      if (!parse()) return false;
    }
    return true;
  }

  bool null() override { return add(""); }
  bool boolean(bool value) override { return add(value ? "true" : "false"); }
  bool number_integer(number_integer_t value) override { return add_token(std::to_string(value)); }
  bool number_unsigned(number_unsigned_t value) override { return add_token(std::to_string(value)); }
  bool number_float(number_float_t /*value*/, const string_t& text) override { return add_token(text); }
  bool string(string_t& text) override { return add_token(text); }
  bool binary(binary_t& /*bytes*/) override { return true; }
  bool key(string_t& name) override {
    token_bytes_ = 0;
    open_.back().key = name;
    return true;
  }
  bool start_object(std::size_t /*size*/) override { return open(true); }
  bool start_array(std::size_t /*size*/) override { return open(false); }
  bool end_object() override {
    visit_(open_.back().record);
    open_.pop_back();
    return true;
  }
  bool end_array() override {
    const std::string items = std::move(open_.back().items);
    open_.pop_back();
    return items.empty() || open_.empty() || !open_.back().is_object || add(items);
  }
  bool parse_error(std::size_t /*position*/, const std::string& /*token*/,
                   const nlohmann::json::exception& error) override {
    // The parser's own line numbers count from the start of the document, so they are left out.
    constexpr std::size_t longest_shown = 200;
    const std::string_view message = error.what();
    const std::size_t colon = message.find(": ");
    problem_ = printable(message.substr(colon != std::string_view::npos ? colon + 2 : 0, longest_shown));
    return false;
  }

 private:
  static constexpr std::size_t deepest = 64;

  /// An object or a list that has not ended yet.
  struct Open {
    bool is_object = false;
    std::string key{};
    JsonRecord record{};
    std::string items{};
    std::size_t bytes = 0;
  };

  /// The iterator through which the parser takes bytes. One with no reader is the end.
  struct Cursor {
    // NOLINTBEGIN(readability-identifier-naming): the standard's names.
    using iterator_category = std::input_iterator_tag;
    using value_type = char;
    using difference_type = std::ptrdiff_t;
    using pointer = const char*;
    using reference = char;
    // NOLINTEND(readability-identifier-naming)

    JsonRecordReader* reader = nullptr;

    char operator*() const { return reader->rest_.front(); }
    Cursor& operator++() {
      reader->rest_.remove_prefix(1);
      reader->limit(++reader->token_bytes_, "a value");
      return *this;
    }
    bool operator==(const Cursor& /*end*/) const { return !reader->has_more(); }
  };

  bool parse() {
    open_.clear();
    token_bytes_ = 0;
    return nlohmann::json::sax_parse(Cursor{this}, Cursor{}, this, nlohmann::json::input_format_t::json, false);
  }

  bool has_more() {
    if (rest_.empty() && is_streaming_) rest_ = lines_.next_piece();
    return !rest_.empty();
  }

  /// False if nothing else is left.
  bool skip_spaces() {
    while (has_more() && trimmed(rest_.substr(0, 1)).empty()) rest_.remove_prefix(1);
    return has_more();
  }

  void limit(std::size_t bytes, std::string_view what) const {
    if (bytes > Lines::longest) lines_.fail(fmt::format("{} is longer than {} bytes", what, Lines::longest));
  }

  bool open(bool is_object) {
    if (open_.size() == deepest) lines_.fail(fmt::format("nested more than {} levels deep", deepest));
    open_.push_back({is_object});
    return true;
  }

  /// The parser keeps all that it has read since the last text or number began.
  bool add_token(std::string_view value) {
    token_bytes_ = 0;
    return add(value);
  }

  bool add(std::string_view value) {
    if (open_.empty()) return true;
    Open& open = open_.back();
    limit(open.bytes += open.key.size() + value.size() + 1, "a record");
    if (open.is_object) {
      open.record.keys.push_back(std::move(open.key));
      open.record.values.emplace_back(value);
    } else {
      open.items.append(open.items.empty() ? "" : "\n").append(value);
    }
    return true;
  }

  Lines& lines_;
  const JsonVisitor& visit_;
  bool is_streaming_ = false;
  std::string_view rest_;
  std::size_t token_bytes_ = 0;
  std::vector<Open> open_;
  std::string problem_;
};

}  // namespace

void read_json_documents(Lines& lines, const JsonVisitor& visit) { JsonRecordReader(lines, visit).read_documents(); }

std::size_t read_json_lines(Lines& lines, const JsonVisitor& visit) {
  JsonRecordReader reader(lines, visit);
  std::size_t damaged = 0;
  while (const auto line = lines.next()) damaged += reader.read_line(*line) ? 0 : 1;
  return damaged;
}

}  // namespace searoom
