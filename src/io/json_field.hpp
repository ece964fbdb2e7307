#pragma once

#include <filesystem>
#include <memory>
#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "geometry/plane.hpp"

namespace searoom {

/// A value in a JSON file that knows where it is, so that every error names the file, the field and the value.
/// A member that is absent or null gives a Field that is false. Every reading method throws InputError.
class Field {
 public:
  static Field parse(const std::filesystem::path& file);
  /// `name` stands for the file in messages.
  static Field parse(const std::string& text, const std::string& name);

  explicit operator bool() const { return value_ != nullptr; }
  Field operator[](std::string_view key) const;
  [[nodiscard]] const Field& required() const;

  [[nodiscard]] bool is_text() const;
  [[nodiscard]] bool is_number() const;
  [[nodiscard]] bool is_list() const;
  [[nodiscard]] bool is_object() const;
  [[nodiscard]] double number(double least = -infinity, double most = infinity) const;
  [[nodiscard]] std::optional<double> optional_number(double least = -infinity, double most = infinity) const;
  [[nodiscard]] std::int64_t integer(std::int64_t least, std::int64_t most) const;
  [[nodiscard]] bool flag() const;
  [[nodiscard]] std::string text() const;
  /// Which of the names the text is.
  [[nodiscard]] std::size_t choice(const std::vector<std::string>& names) const;
  /// None if the field is absent.
  [[nodiscard]] std::vector<Field> items() const;
  /// None unless it is an object.
  [[nodiscard]] std::vector<std::string> keys() const;
  [[nodiscard]] Vec2 pair() const;

  /// Refuses any other member, and suggests the key that was probably meant.
  void allow_only(const std::vector<std::string>& keys) const;
  /// Other members are allowed, but not one that looks like a misspelling of a key that is absent.
  void refuse_misspelt(const std::vector<std::string>& keys) const;

  /// Throws "file: field is value; problem".
  [[noreturn]] void fail(std::string_view problem) const;
  /// "file: field".
  [[nodiscard]] std::string where() const;

 private:
  struct Document;

  std::shared_ptr<const Document> document_;
  const nlohmann::json* value_ = nullptr;
  std::string path_;
};

}  // namespace searoom
