#include "io/ais/message.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "io/text/encoding.hpp"
#include "io/text/values.hpp"

namespace searoom {
namespace {

struct TypeGroup {
  std::string_view name;
  int first_code;
  int last_code;
  ShipType type;
};

constexpr std::array<TypeGroup, 21> type_groups{
    {{"notavailable", 0, 0, ShipType::unknown},   {"undefined", 0, 0, ShipType::unknown},
     {"fishing", 30, 30, ShipType::fishing},      {"towing", 31, 32, ShipType::towing},
     {"sailing", 36, 36, ShipType::sailing},      {"pleasure", 37, 37, ShipType::pleasure},
     {"highspeed", 40, 49, ShipType::high_speed}, {"hsc", 40, 49, ShipType::high_speed},
     {"pilot", 50, 50, ShipType::service},        {"search", 51, 51, ShipType::service},
     {"sar", 51, 51, ShipType::service},          {"tug", 52, 52, ShipType::service},
     {"porttender", 53, 53, ShipType::service},   {"antipollution", 54, 54, ShipType::service},
     {"law", 55, 55, ShipType::service},          {"medical", 58, 58, ShipType::service},
     {"passenger", 60, 69, ShipType::passenger},  {"cargo", 70, 79, ShipType::cargo},
     {"tanker", 80, 89, ShipType::tanker},        {"dredging", 33, 33, ShipType::other},
     {"other", 90, 99, ShipType::other}}};

/// In the order of their codes, with how their names begin.
constexpr std::array<std::pair<std::string_view, NavStatus>, 9> statuses{
    {{"underwayusing", NavStatus::under_way},
     {"atanchor", NavStatus::at_anchor},
     {"notundercommand", NavStatus::not_under_command},
     {"restrictedman", NavStatus::restricted},
     {"constrained", NavStatus::constrained_by_draught},
     {"moored", NavStatus::moored},
     {"aground", NavStatus::aground},
     {"engagedinfishing", NavStatus::fishing},
     {"underwaysailing", NavStatus::sailing}}};

void add_once(std::vector<std::string>& texts, std::string_view text, std::size_t most) {
  constexpr std::size_t longest_shown = 400;
  if (text.empty() || texts.size() > most) return;
  const std::string shown = printable(text.substr(0, longest_shown));
  if (std::ranges::count(texts, shown) == 0) texts.push_back(texts.size() < most ? shown : "and more");
}

}  // namespace

void AisTally::skip(std::string_view reason, std::size_t count) {
  if (count == 0) return;
  const auto known = skipped.find(reason);
  (known != skipped.end() ? known->second : skipped[std::string(reason)]) += count;
}

void AisTally::list_column(std::string_view name, bool is_used) {
  constexpr std::size_t most_listed = 60;
  add_once(is_used ? used_columns : unused_columns, name, most_listed);
}

void AisTally::remark(std::string_view text) {
  constexpr std::size_t most_remarks = 5;
  add_once(remarks, text, most_remarks);
}

std::string AisTally::text() const {
  std::vector<std::string> parts;
  parts.reserve(skipped.size());
  for (const auto& [reason, count] : skipped) parts.push_back(fmt::format("{} {}", count, reason));
  std::string text = fmt::format("{} records read", read);
  const auto add = [&](std::string_view lead, const std::vector<std::string>& items, std::string_view separator) {
    if (!items.empty()) text += fmt::format("; {}{}", lead, fmt::join(items, separator));
  };
  add("skipped: ", parts, ", ");
  add("columns used: ", used_columns, ", ");
  add("not used: ", unused_columns, ", ");
  add("", remarks, "; ");
  return text;
}

bool is_ships_message(int type) {
  constexpr std::array types{1, 2, 3, 5, 18, 19, 24, 27};
  return std::ranges::count(types, type) > 0;
}

bool is_beacon(const AisMessage& message) {
  constexpr int active_beacon = 14;  // One that is being tested sends the undefined status.
  const std::int64_t prefix = message.mmsi / 1'000'000;
  const bool has_its_number = prefix == 970 || prefix == 972 || prefix == 974;
  return has_its_number && message.type <= 3 && message.status.value_or(undefined_status) >= active_beacon;
}

// The field holds 4.733 times the root of the rate, with its sign. 127 and -127 tell only the side of a turn, and -128
// nothing.
std::optional<double> turn_rate_of(int field) {
  constexpr double per_root = 4.733;
  constexpr int fastest = 126;
  if (std::abs(field) > fastest) return std::nullopt;
  return field * std::abs(field) / (per_root * per_root);
}

void set_dimensions(AisMessage& message, double bow, double stern, double port, double starboard) {
  if (bow + stern > 0) message.length_m = bow + stern;
  if (port + starboard > 0) message.width_m = port + starboard;
  // With both of these 0, the size is known but not the antenna's place.
  if (bow > 0 || port > 0) message.centre = {(bow - stern) / 2, (starboard - port) / 2};
}

NavStatus status_of(std::int64_t code) {
  return code >= 0 && code < std::ssize(statuses) ? statuses.at(code).second : NavStatus::under_way;
}

ShipType ship_type_of(std::int64_t code) {
  const auto* group = std::ranges::find_if(
      type_groups, [&](const TypeGroup& one) { return code >= one.first_code && code <= one.last_code; });
  return group != type_groups.end() ? group->type : ShipType::other;
}

std::optional<int> status_code(std::string_view name) {
  const std::string words = plain(name);
  const auto* found = std::ranges::find_if(statuses, [&](const auto& one) { return words.starts_with(one.first); });
  return found != statuses.end() ? std::optional(static_cast<int>(found - statuses.begin())) : std::nullopt;
}

std::optional<int> ship_type_code(std::string_view name) {
  const std::string words = plain(name);
  const auto* group =
      std::ranges::find_if(type_groups, [&](const TypeGroup& one) { return words.starts_with(one.name); });
  return group != type_groups.end() ? std::optional(group->first_code) : std::nullopt;
}

}  // namespace searoom
