#include "io/text/table.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "io/text/values.hpp"
#include "searoom/error.hpp"

namespace searoom {

Table::Table(const std::filesystem::path& path, const std::function<bool(const Table&)>& is_header,
             std::string_view wanted)
    : Table(Lines(path), is_header, wanted) {}

Table::Table(Lines lines, const std::function<bool(const Table&)>& is_header, std::string_view wanted)
    : lines_(std::move(lines)) {
  for (auto line = lines_.next(); line && lines_.number() <= 50; line = lines_.next()) {
    for (const char separator : {',', ';', '\t', '|'}) {
      separator_ = separator;
      split(*line);
      header_.assign(cells_.begin(), cells_.end());
      if (is_header(*this)) return;
    }
  }
  throw NoHeader(fmt::format("{}: no header names {}", lines_.name(), wanted));
}

// Quotes are taken out in place, so the cells never outgrow the row.
void Table::split(std::string_view line) {
  row_ = line;
  cells_.clear();
  for (std::size_t at = 0; at <= row_.size(); ++at) {
    while (at < row_.size() && row_[at] == ' ') ++at;
    const std::size_t first = at;
    std::size_t end = at;
    if (at < row_.size() && row_[at] == '"') {
      for (++at; at < row_.size(); ++at) {
        if (row_[at] == '"' && (++at == row_.size() || row_[at] != '"')) break;
        row_[end++] = row_[at];
      }
    }
    const auto rest = row_.begin() + static_cast<std::ptrdiff_t>(at);
    const auto length = static_cast<std::size_t>(std::find(rest, row_.end(), separator_) - rest);
    if (end != at) std::char_traits<char>::move(&row_[end], &row_[at], length);
    at += length;
    end += length;
    cells_.push_back(trimmed(std::string_view(row_).substr(first, end - first)));
  }
}

Table::Column Table::column(std::initializer_list<std::string_view> names) const {
  for (const std::string_view name : names) {
    const auto found = std::ranges::find(header_, name, plain);
    if (found == header_.end()) continue;
    if (std::ranges::count(header_, name, plain) > 1) lines_.fail(fmt::format("the column {} is there twice", *found));
    return found - header_.begin();
  }
  return std::nullopt;
}

bool Table::next() {
  while (const auto line = lines_.next()) {
    split(*line);
    const bool is_empty = std::ranges::all_of(cells_, &std::string_view::empty);
    if (!is_empty && !line->starts_with("# ") && !std::ranges::equal(cells_, header_)) return true;
  }
  return false;
}

std::optional<std::string> Table::misfit(bool may_be_short) const {
  const auto extra = cells_.begin() + static_cast<std::ptrdiff_t>(std::min(cells_.size(), header_.size()));
  const auto absent = header_.begin() + (extra - cells_.begin());
  const bool fits = std::all_of(extra, cells_.end(), std::mem_fn(&std::string_view::empty)) &&
                    (may_be_short || std::all_of(absent, header_.end(), std::mem_fn(&std::string::empty)));
  if (fits) return std::nullopt;
  return fmt::format("it has {} cells, and the header {}", cells_.size(), header_.size());
}

std::optional<double> Table::number(Column column) const {
  const std::string_view text = cell(column);
  // Between commas, a quoted "1,234" could be either of two numbers.
  const std::size_t comma = text.find(',');
  if (separator_ == ',' && comma != std::string_view::npos && text.size() - comma == 4) return std::nullopt;
  return parse_number(text);
}

void Table::fail(Column column, std::string_view expected) const {
  lines_.fail(
      fmt::format("{} is \"{}\"; expected {}", header_.at(column.value_or(0)), cell(column).substr(0, 60), expected));
}

}  // namespace searoom
