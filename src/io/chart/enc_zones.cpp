#include "io/chart/enc_zones.hpp"

#include <fmt/core.h>

#include "io/chart/enc_classes.hpp"
#include "io/chart/enc_judge.hpp"
#include "io/chart/zone_shapes.hpp"
#include "io/text/values.hpp"
#include "searoom/error.hpp"
#include "sim/scenery.hpp"
#include "world/zone_kinds.hpp"

namespace searoom::enc {
namespace {

struct ZoneClass {
  std::string_view acronym;
  std::optional<ZoneKind> kind;  ///< None if its restrictions alone decide.
};

/// A crossing of lanes has no one direction, and so asks no more than a precautionary area.
constexpr auto zone_classes = std::to_array<ZoneClass>({{"TSSLPT", ZoneKind::lane},
                                                        {"TSEZNE", ZoneKind::separation},
                                                        {"TSELNE", ZoneKind::separation},
                                                        {"TSSRON", ZoneKind::roundabout},
                                                        {"TSSCRS", ZoneKind::precautionary},
                                                        {"PRCARE", ZoneKind::precautionary},
                                                        {"ISTZNE", ZoneKind::inshore},
                                                        {"RCTLPT", ZoneKind::recommended_lane},
                                                        {"FAIRWY", ZoneKind::fairway},
                                                        {"TWRTPT", ZoneKind::fairway},
                                                        {"DWRTPT", ZoneKind::fairway},
                                                        {"ACHARE", ZoneKind::anchorage},
                                                        {"ACHBRT", ZoneKind::anchorage},
                                                        {"CTNARE", ZoneKind::caution},
                                                        {"MIPARE", ZoneKind::caution},
                                                        {"SPLARE", ZoneKind::caution},
                                                        {"RESARE", {}},
                                                        {"CBLARE", {}},
                                                        {"PIPARE", {}},
                                                        {"DMPGRD", {}},
                                                        {"ICNARE", {}},
                                                        {"SUBTLN", {}},
                                                        {"TESARE", {}}});

// Values of RESTRN, TRAFIC and MARSYS.
constexpr int limited_entry = 8;
constexpr int no_wake = 13;
constexpr int to_be_avoided = 14;
constexpr int speed_restricted = 27;
constexpr int two_way = 4;
constexpr int iala_a = 1;
constexpr int iala_b = 2;

const ZoneClass* zone_class_of(const Feature& feature) {
  const auto found =
      std::ranges::find_if(zone_classes, [&](const ZoneClass& listed) { return is_of_class(feature, listed.acronym); });
  return found == zone_classes.end() ? nullptr : &*found;
}

/// Its own name, or else the start of its note.
std::string zone_name_of(const Feature& feature, ZoneKind kind) {
  constexpr std::size_t longest_note = 70;
  std::string name = feature.text(Attribute::name);
  if (!name.empty() || is_route(kind)) return name;
  name = feature.text(Attribute::information);
  const std::size_t space = name.rfind(' ', longest_note);
  return name.size() <= longest_note || space == std::string::npos ? name : name.substr(0, space) + "...";
}

/// S-57 has no attribute for a speed limit, and puts it in the note: "Speed limit is 5 knots". This is the lowest
/// there.
std::optional<double> speed_in_note(const Feature& feature) {
  constexpr double kilometre_an_hour = 1 / 3.6;
  constexpr double mile_an_hour = 0.44704;
  constexpr auto units = std::to_array<std::pair<std::string_view, double>>(
      {{"kn", knot}, {"kt", knot}, {"km/h", kilometre_an_hour}, {"mph", mile_an_hour}});
  const std::string note = CPLString(feature.text(Attribute::information)).tolower();
  std::optional<double> lowest;
  for (std::size_t first = note.find_first_of("0123456789"); first != std::string::npos;) {
    const std::size_t end = std::min(note.size(), note.find_first_not_of("0123456789.,", first));
    const std::optional<double> figure = parse_number(note.substr(first, end - first));
    for (const auto& [unit, size] : units) {
      const bool is_speed = figure > 0 && figure < 100 && trimmed(std::string_view(note).substr(end)).starts_with(unit);
      if (is_speed) lowest = std::min(lowest.value_or(infinity), *figure * size);
    }
    first = note.find_first_of("0123456789", end);
  }
  return lowest;
}

/// What an object is by its class, and then what its restrictions add.
std::vector<Zone> patterns_of(const Feature& feature, const ZoneClass& listed) {
  std::vector<Zone> patterns;
  const auto add = [&](ZoneKind kind) -> Zone& {
    return patterns.emplace_back(Zone{.kind = kind, .name = zone_name_of(feature, kind)});
  };
  if (std::optional<ZoneKind> kind = listed.kind) {
    const std::optional<double> orientation = feature.number(Attribute::orientation);
    if (kind == ZoneKind::fairway && orientation && feature.code(Attribute::traffic).value_or(two_way) != two_way)
      kind = ZoneKind::recommended_lane;
    // Where lanes join, a part may be charted with no direction.
    if (needs_direction(*kind) && !orientation) kind = ZoneKind::precautionary;
    Zone& zone = add(*kind);
    if (needs_direction(*kind)) zone.direction_rad = orientation.value_or(0) * degree;
  }
  const auto has = [&](int restriction) { return feature.lists(Attribute::restriction, restriction); };
  const bool is_slow = has(speed_restricted) || has(no_wake);
  const std::optional<double> speed = is_slow ? speed_in_note(feature) : std::nullopt;
  if (speed) add(ZoneKind::speed_limit).speed_mps = speed;
  if (is_closed(feature)) {
    add(ZoneKind::keep_out);
  } else if (has(to_be_avoided)) {
    add(ZoneKind::avoid);
  } else if ((has(limited_entry) || (is_slow && !speed)) && listed.kind != ZoneKind::caution) {
    add(ZoneKind::caution);
  }
  return patterns;
}

/// IALA's region at a mark: its own, or that of the part of the cell in which it lies.
std::optional<int> system_at(const Object& mark, const Survey& survey) {
  if (const auto own = mark.feature.code(Attribute::mark_system)) return own;
  for (const Object& object : survey.overlay) {
    const auto system =
        is_of_class(object.feature, "M_NSYS") ? object.feature.code(Attribute::mark_system) : std::nullopt;
    if (system && object.shape->Intersects(mark.shape.get()) != 0) return system;
  }
  return std::nullopt;
}

/// None for a mark at a junction, which may be passed on either hand.
std::optional<ZoneKind> hand_of(const Object& mark, const Survey& survey) {
  // Values of CATLAM. Inland ENC's last two of each count downstream, which is against the direction of buoyage.
  constexpr std::array port_hand{1, 5, 7};
  constexpr std::array starboard_hand{2, 6, 8};
  const Feature& feature = mark.feature;
  if (const auto kind = feature.code(Attribute::lateral_kind)) {
    if (std::ranges::count(port_hand, *kind) > 0) return ZoneKind::port_mark;
    return std::ranges::count(starboard_hand, *kind) > 0 ? std::optional(ZoneKind::starboard_mark) : std::nullopt;
  }
  const bool is_red = feature.lists(Attribute::colour, red_code);
  const int system = system_at(mark, survey).value_or(0);
  if (is_red == feature.lists(Attribute::colour, green_code) || (system != iala_a && system != iala_b))
    return std::nullopt;
  return is_red == (system == iala_a) ? ZoneKind::port_mark : ZoneKind::starboard_mark;
}

/// A dredged channel is a fairway, unless the cell shows one there itself.
bool is_dredged_channel(const Object& object, const Survey& survey) {
  return is_of_class(object.feature, "DRGARE") && std::ranges::none_of(survey.overlay, [&](const Object& other) {
           return is_of_class(other.feature, "FAIRWY") && other.shape->Intersects(object.shape.get()) != 0;
         });
}

}  // namespace

bool may_be_zone(const Feature& feature) { return zone_class_of(feature) != nullptr || is_of_class(feature, "M_NSYS"); }

void add_zones(Survey& survey, const OGRGeometry& area, std::vector<Zone>& zones) {
  const auto add = [&](const Object& object, const std::function<std::vector<Zone>()>& patterns) {
    try {
      for (const Zone& pattern : patterns()) searoom::add_zones(*within(*object.shape, area), pattern, zones);
    } catch (const InputError& error) {
      survey.warnings.insert(fmt::format("{} is not taken as a zone: {}", described(object.feature), error.what()));
    }
  };
  for (const Object& object : survey.overlay) {
    if (const ZoneClass* listed = zone_class_of(object.feature))
      add(object, [&] { return patterns_of(object.feature, *listed); });
  }
  for (const Object& object : survey.objects) {
    add(object, [&]() -> std::vector<Zone> {
      const bool is_lateral = is_of_class(object.feature, "BOYLAT") || is_of_class(object.feature, "BCNLAT");
      std::optional<ZoneKind> kind = is_lateral ? hand_of(object, survey) : std::nullopt;
      if (is_dredged_channel(object, survey)) kind = ZoneKind::fairway;
      if (!kind) return {};
      return {{.kind = *kind, .name = object.feature.text(Attribute::name)}};
    });
  }
}

}  // namespace searoom::enc
