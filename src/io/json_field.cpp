#include "io/json_field.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>
#include <numeric>
#include <set>
#include <utility>

#include "io/files.hpp"
#include "searoom/error.hpp"

namespace searoom {

struct Field::Document {
  std::string name;
  nlohmann::json root;
};

namespace {

constexpr int deepest = 64;

/// Levenshtein's distance, blind to letter case.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const unsigned char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j < row.size(); ++j) {
      const bool is_same = std::tolower(letter) == std::tolower(static_cast<unsigned char>(b[j - 1]));
      diagonal = std::exchange(row[j], std::min({row[j] + 1, row[j - 1] + 1, diagonal + (is_same ? 0 : 1)}));
    }
  }
  return row.back();
}

std::string advice(std::string_view word, const std::vector<std::string>& names) {
  const auto distance = [&](const std::string& name) {
    return word.size() > 3 && name.starts_with(word) ? 1 : edit_distance(word, name);
  };
  const std::string& nearest = *std::ranges::min_element(names, {}, distance);
  if (distance(nearest) <= 1 + nearest.size() / 4) return fmt::format("did you mean \"{}\"?", nearest);
  return fmt::format("expected one of {}", fmt::join(names, ", "));
}

/// Refuses what JSON parsers let pass silently: a key given twice, and nesting deep enough to exhaust the stack.
/// It is a pass of its own, since with a callback the parser's time grows with the square of a list's length.
class Guard final : public nlohmann::json::json_sax_t {
 public:
  explicit Guard(std::string file) : file_(std::move(file)) {}

  bool start_object(std::size_t /*size*/) override { return open(); }
  bool start_array(std::size_t /*size*/) override { return open(); }
  bool end_object() override { return close(); }
  bool end_array() override { return close(); }
  bool key(string_t& name) override {
    if (keys_.back().insert(name).second) return true;
    throw InputError(fmt::format("{}: the key {} is given twice in one object", file_, nlohmann::json(name).dump()));
  }

  bool null() override { return true; }
  bool boolean(bool /*value*/) override { return true; }
  bool number_integer(number_integer_t /*value*/) override { return true; }
  bool number_unsigned(number_unsigned_t /*value*/) override { return true; }
  bool number_float(number_float_t /*value*/, const string_t& /*text*/) override { return true; }
  bool string(string_t& /*value*/) override { return true; }
  bool binary(binary_t& /*value*/) override { return true; }
  /// The parser meets the same error next, and reports it.
  bool parse_error(std::size_t /*at*/, const std::string& /*token*/,
                   const nlohmann::json::exception& /*error*/) override {
    return false;
  }

 private:
  bool open() {
    if (std::ssize(keys_) > deepest)
      throw InputError(fmt::format("{}: nested more than {} levels deep", file_, deepest));
    keys_.emplace_back();
    return true;
  }
  bool close() {
    keys_.pop_back();
    return true;
  }

  std::string file_;
  std::vector<std::set<std::string>> keys_;  ///< Of each object or list that is open.
};

}  // namespace

Field Field::parse(const std::filesystem::path& file) { return parse(read_text(file), file.string()); }

Field Field::parse(const std::string& text, const std::string& name) {
  Field field;
  try {
    Guard guard(name);
    nlohmann::json::sax_parse(text, &guard);
    field.document_ = std::make_shared<Document>(Document{name, nlohmann::json::parse(text)});
  } catch (const nlohmann::json::exception& error) {
    const std::string_view message = error.what();
    throw InputError(fmt::format("{}: not valid JSON: {}", name, message.substr(message.find(' ') + 1, 300)));
  }
  field.value_ = &field.document_->root;
  if (!field.value_->is_object()) field.fail("expected an object");
  return field;
}

std::string Field::where() const { return fmt::format("{}: {}", document_->name, path_.empty() ? "the file" : path_); }

void Field::fail(std::string_view problem) const {
  constexpr std::size_t longest = 200;
  std::string value = value_ != nullptr ? value_->dump(-1, ' ', true) : "missing";
  if (value.size() > longest) value = value.substr(0, longest) + "...";
  throw InputError(fmt::format("{} is {}; {}", where(), value, problem));
}

Field Field::operator[](std::string_view key) const {
  Field member = *this;
  member.path_ = fmt::format("{}{}{}", path_, path_.empty() ? "" : ".", key);
  if (value_ == nullptr) return member;
  if (!value_->is_object()) fail("expected an object");
  const auto found = value_->find(std::string(key));
  member.value_ = found == value_->end() || found->is_null() ? nullptr : &*found;
  return member;
}

const Field& Field::required() const {
  if (value_ == nullptr) fail("it is required");
  return *this;
}

bool Field::is_text() const { return value_ != nullptr && value_->is_string(); }

bool Field::is_number() const { return value_ != nullptr && value_->is_number(); }
bool Field::is_list() const { return value_ != nullptr && value_->is_array(); }
bool Field::is_object() const { return value_ != nullptr && value_->is_object(); }

double Field::number(double least, double most) const {
  const bool is_number = value_ != nullptr && value_->is_number();
  const double value = is_number ? value_->get<double>() : 0;
  if (is_number && value >= least && value <= most) return value;
  if (std::isfinite(most)) fail(fmt::format("expected a number from {:.6g} to {:.6g}", least, most));
  fail(std::isfinite(least) ? fmt::format("expected a number of {:.6g} or more", least) : "expected a number");
}

std::optional<double> Field::optional_number(double least, double most) const {
  return value_ != nullptr ? std::optional(number(least, most)) : std::nullopt;
}

std::int64_t Field::integer(std::int64_t least, std::int64_t most) const {
  const double value = value_ != nullptr && value_->is_number() ? value_->get<double>() : 0.5;
  if (value != std::floor(value) || value < static_cast<double>(least) || value > static_cast<double>(most)) {
    fail(fmt::format("expected a whole number from {} to {}", least, most));
  }
  return static_cast<std::int64_t>(value);
}

bool Field::flag() const {
  if (value_ == nullptr || !value_->is_boolean()) fail("expected true or false");
  return value_->get<bool>();
}

std::string Field::text() const {
  if (!is_text()) fail("expected text");
  return value_->get<std::string>();
}

std::size_t Field::choice(const std::vector<std::string>& names) const {
  const std::string word = text();
  const auto found =
      std::ranges::find_if(names, [&](const std::string& name) { return edit_distance(word, name) == 0; });
  if (found == names.end()) fail(advice(word, names));
  return static_cast<std::size_t>(found - names.begin());
}

std::vector<Field> Field::items() const {
  std::vector<Field> fields;
  if (value_ == nullptr) return fields;
  if (!value_->is_array()) fail("expected a list");
  for (const nlohmann::json& item : *value_) {
    Field& field = fields.emplace_back(*this);
    field.path_ = fmt::format("{}[{}]", path_, fields.size() - 1);
    field.value_ = item.is_null() ? nullptr : &item;
  }
  return fields;
}

std::vector<std::string> Field::keys() const {
  std::vector<std::string> names;
  if (!is_object()) return names;
  for (const auto& member : value_->items()) names.push_back(member.key());
  return names;
}

Vec2 Field::pair() const {
  const std::vector<Field> parts = items();
  if (parts.size() != 2) fail("expected a list of two numbers");
  return {parts[0].number(), parts[1].number()};
}

void Field::allow_only(const std::vector<std::string>& keys) const {
  if (value_ == nullptr) return;
  if (!value_->is_object()) fail("expected an object");
  for (const auto& member : value_->items()) {
    if (std::ranges::find(keys, member.key()) != keys.end()) continue;
    (*this)[member.key()].fail(fmt::format("there is no such key; {}", advice(member.key(), keys)));
  }
}

void Field::refuse_misspelt(const std::vector<std::string>& keys) const {
  for (const std::string& key : keys) {
    if (value_ == nullptr || (*this)[key]) continue;
    for (const auto& member : value_->items()) {
      if (std::ranges::find(keys, member.key()) == keys.end() && edit_distance(member.key(), key) <= key.size() / 5) {
        (*this)[member.key()].fail(fmt::format("did you mean \"{}\"?", key));
      }
    }
  }
}

}  // namespace searoom
