#include "campaign/random_voyage.hpp"

#include <fmt/core.h>

#include "campaign/random_strait.hpp"
#include "io/frame.hpp"
#include "io/json_text.hpp"
#include "io/output_folder.hpp"
#include "model/builtin.hpp"
#include "model/holding.hpp"
#include "model/particulars.hpp"
#include "sim/scripted_ship.hpp"
#include "world/shore.hpp"

namespace searoom {
namespace {

/// The fleet is small, since each ship and speed needs primitives of its own.
struct OwnShip {
  const char* builtin;  ///< Null for one that is scaled to the size.
  double length;
  double width;
  double knots;
  bool berths;
};

constexpr OwnShip supply{"supply", 85.3, 20.2, 6, true};
constexpr std::array confined_fleet{supply, supply, supply, OwnShip{nullptr, 45, 11, 6, true},
                                    OwnShip{"coaster", 90, 14, 7, false}};
constexpr std::array open_fleet{supply, OwnShip{"coaster", 90, 14, 11, false}, OwnShip{nullptr, 122, 20, 12, false},
                                OwnShip{nullptr, 200, 32, 15, false}};

/// Ships of the other fleets. The first is short enough for the narrowest strait.
constexpr std::array strait_fleet{confined_fleet[3], open_fleet[0], open_fleet[1], open_fleet[2], open_fleet[3]};

// Enough of each that a thousand voyages show a fault which one in fifty has.
constexpr double strait_share = 0.25;
constexpr double fog_share = 0.2;
// From dense fog to the distance at which a meeting at sea has long begun.
constexpr double least_visibility_nm = 0.1;
constexpr double most_visibility_nm = 1;

class VoyageMaker {
 public:
  VoyageMaker(std::uint64_t seed, std::uint64_t number) : dice_(seed, number), is_confined_(dice_.chance(0.6)) {
    const double latitude = dice_.between(-70, 70);
    frame_ = Frame({rounded(latitude, 6), rounded(dice_.between(-179, 179), 6)});
    // A stream of their own, so that a change of these shares leaves the other voyages of a seed as they are.
    Dice kinds(seed, ~number);
    const bool is_strait = kinds.chance(strait_share);
    if (kinds.chance(fog_share)) visibility_nm_ = rounded(kinds.between(least_visibility_nm, most_visibility_nm), 2);
    if (is_strait) {
      draw_strait();
    } else if (is_confined_) {
      take_ship(confined_fleet);
      waters_ = random_waters(dice_, vessel_, own_.berths && dice_.chance(0.65));
      place_ = waters_.is_channel ? "a channel" : "an archipelago";
    } else {
      take_ship(open_fleet);
      waters_.start_heading = dice_.between(0, 2 * pi);
      waters_.goal = dice_.between(1400, 1900) * own_.knots * knot * direction(waters_.start_heading);
    }
  }

  std::vector<NamedText> files(const std::string& name) {
    Json json{{"version", "0.2.0"},
              {"title", fmt::format("{:.0f} m at {} kn in {}{}{}", own_.length, own_.knots, place_,
                                    waters_.berth_heading ? ", to a berth" : "", visibility_nm_ ? ", in fog" : "")},
              {"ownShip",
               ship_json(1, {{{}, own_.knots * knot}, {waters_.goal, own_.knots * knot}}, own_.length, own_.width)},
              {"targetShips", Json::array()}};
    json["ownShip"]["initial"] = {{"heading", true_heading({}, waters_.start_heading)}, {"sog", own_.knots}};
    if (own_.builtin != nullptr) block_["vessel"] = own_.builtin;
    if (has_land()) block_["chart"] = name + ".geojson";
    if (const auto heading = waters_.berth_heading)
      block_["goal"] = {{"heading", true_heading(waters_.goal, *heading)}, {"sog", 0}};
    json["environment"] = weather_json();
    if (visibility_nm_) json["environment"]["visibility"] = *visibility_nm_;
    block_["noise"] = noise_json();
    for (const RandomShip& ship : strait_ships_) add_ship(ship, json["targetShips"]);
    if (strait_ships_.empty()) add_targets(json["targetShips"]);
    json["searoom"] = block_;
    std::vector<NamedText> result{{name + ".json", text_of(json)}};
    if (has_land()) result.insert(result.begin(), {name + ".geojson", text_of(chart_json(), -1)});
    return result;
  }

 private:
  void take_ship(std::span<const OwnShip> fleet) {
    own_ = fleet[dice_.pick(static_cast<int>(fleet.size()))];
    vessel_ = own_.builtin != nullptr ? builtin_vessel(own_.builtin)
                                      : scaled_vessel(own_.length, own_.width, own_.knots * knot);
  }

  /// Own ship is drawn again until she has a fair meeting.
  void draw_strait() {
    const StraitChoice choice = random_strait_choice(dice_);
    std::optional<RandomStrait> drawn;
    while (!drawn) {
      take_ship(strait_fleet);
      drawn = random_strait(dice_, choice, own_.length, own_.knots * knot);
    }
    waters_ = std::move(drawn->waters);
    strait_ships_ = std::move(drawn->ships);
    place_ = fmt::format("a strait of {:.0f} m", choice.width);
  }

  [[nodiscard]] bool has_land() const { return !waters_.chart.areas.empty(); }
  [[nodiscard]] double true_heading(Vec2 at, double heading) const {
    return rounded(frame_.to_true_heading(at, heading), 3);
  }
  double figure(double least, double most) { return rounded(dice_.between(least, most), 3); }

  [[nodiscard]] Json ship_json(std::size_t id, const std::vector<RoutePoint>& route, double length,
                               double width) const {
    Json ship{{"waypoints", Json::array()},
              {"static", {{"id", id}, {"dimensions", {{"length", rounded(length, 1)}, {"width", rounded(width, 1)}}}}}};
    for (const auto& [position, speed, radius] : route) {
      const GeoPoint point = frame_.to_earth(position);
      Json& waypoint = ship["waypoints"].emplace_back();
      waypoint["position"] = {{"lat", rounded(point.lat, 8)}, {"lon", rounded(point.lon, 8)}};
      waypoint["leg"]["sog"] = rounded(speed / knot, 2);
      if (radius > 0) waypoint["turnRadius"] = rounded(radius / nautical_mile, 4);
    }
    return ship;
  }

  [[nodiscard]] Json chart_json() const {
    Json features = Json::array();
    for (const NoGoArea& area : waters_.chart.areas) {
      Json ring = Json::array();
      for (std::size_t k = 0; k <= area.outline.size(); ++k) {
        const GeoPoint point = frame_.to_earth(area.outline[k % area.outline.size()]);
        ring.push_back({rounded(point.lon, 8), rounded(point.lat, 8)});
      }
      features.push_back({{"type", "Feature"},
                          {"properties", Json::object()},
                          {"geometry", {{"type", "Polygon"}, {"coordinates", Json::array({ring})}}}});
    }
    return {{"type", "FeatureCollection"}, {"features", features}};
  }

  /// Drawn again until any berth can be held in a third more wind and current.
  Json weather_json() {
    while (true) {
      const double wind = figure(0, has_land() ? 13 : 18);
      const double current = figure(0, has_land() ? 0.4 : 0.8);
      const double from = figure(0, 360);
      const double to = figure(0, 360);
      const Conditions harder{{-1.33 * wind * direction(from * degree), 1.33 * current * direction(to * degree)},
                              figure(0.8, 1.2),
                              figure(0.8, 1.2)};
      if (waters_.berth_heading && least_drift(vessel_, harder, *waters_.berth_heading) > 0) continue;
      block_["truth"] = {{"mass", harder.mass}, {"drag", harder.drag}, {"weather_known", figure(0.5, 1)}};
      return {{"windSpeed", wind}, {"windDirection", from}, {"currentSpeed", current}, {"currentDirection", to}};
    }
  }

  Json noise_json() {
    const double radar = has_land() ? 1 : 4;
    return {{"seed", dice_.pick(1'000'000)},
            {"own",
             {{"position_m", figure(0.05, 0.4)},
              {"heading_deg", figure(0.05, 0.3)},
              {"speed_mps", figure(0.01, 0.04)},
              {"yaw_rate_dps", figure(0.01, 0.04)}}},
            {"targets",
             {{"position_m", radar * figure(1, 5)},
              {"velocity_mps", figure(0.03, 0.2)},
              {"heading_deg", figure(0.5, 3)},
              {"interval_s", 2 * dice_.pick(4)},
              {"dropout_share", figure(0, 0.15)},
              {"dropout_s", figure(4, 15)},
              {"jump_share", figure(0, 0.01)}}}};
  }

  /// A ship that would strike one which sails straight to the goal. Most turn onto that course, or off it, and some
  /// change speed as they do.
  [[nodiscard]] std::vector<RoutePoint> collision_route(double length, double meeting_time, double appears) {
    const Vec2 along = waters_.goal / norm(waters_.goal);
    const double aside = dice_.between(-1, 1) * (is_confined_ ? 50 : 300);
    const Vec2 meeting = to_chart({meeting_time * own_.knots * knot, aside}, along);
    const double speed = (is_confined_ ? dice_.between(2, 10) : dice_.between(5, 20)) * knot;
    const bool is_parallel = dice_.chance(waters_.is_channel ? 0.9 : 0.3);
    const double way = pi * dice_.pick(2);
    const double angle = is_parallel ? way + dice_.between(-0.15, 0.15) : dice_.between(0, 2 * pi);
    const Vec2 velocity = speed * to_chart(direction(angle), along);
    const double lead =
        std::min(is_confined_ ? dice_.between(40, 240) : dice_.between(120, 700), meeting_time - appears - 10);
    const Vec2 corner = meeting - lead * velocity;
    const double turn = dice_.chance(0.8) ? dice_.between(15, waters_.is_channel ? 30 : 90) * degree : 0;
    const double side = dice_.sign();
    const Vec2 other = (dice_.chance(0.3) ? dice_.between(0.5, 1.4) : 1) * to_chart(velocity, direction(side * turn));
    const bool turns_onto = dice_.chance(0.7);
    const Vec2 before = turns_onto ? other : velocity;
    const Vec2 after = turns_onto ? velocity : other;
    return {{corner - (meeting_time - lead - appears) * before, norm(before)},
            {corner, norm(before), 2.5 * length},
            {corner + (lead + 150) * after, norm(after)}};
  }

  void add_targets(Json& ships) {
    const Shore shore(waters_.chart);
    const std::size_t wanted = 1 + dice_.pick(is_confined_ ? 4 : 3);
    for (int attempt = 0; attempt < 400 && ships.size() < wanted; ++attempt) add_target(shore, ships);
  }

  void add_target(const Shore& shore, Json& ships) {
    const double length = is_confined_ ? dice_.between(12, 110) : dice_.between(20, 220);
    const double meeting_time = dice_.between(0.3, 0.75) * norm(waters_.goal) / (own_.knots * knot);
    const double appears =
        dice_.chance(0.2)
            ? std::max(0.0, meeting_time - (is_confined_ ? dice_.between(60, 200) : dice_.between(240, 600)))
            : 0;
    const std::vector<RoutePoint> route = collision_route(length, meeting_time, appears);

    // She sails in water, begins well clear of own ship, and never runs over the goal.
    const Segment first{route[0].position, route[1].position};
    const Segment second{route[1].position, route[2].position};
    const double room = length / 2 + 10;
    const bool is_afloat = !shore.is_land(first.a) && shore.distance(Convex(first), room) >= room &&
                           shore.distance(Convex(second), room) >= room;
    const Vec2 own = (appears * own_.knots * knot / norm(waters_.goal)) * waters_.goal;
    const double start_room = is_confined_ ? 250 + length : 7.5 * std::max(length, own_.length);
    const Segment beyond{second.b, lerp(second.a, second.b, 20)};
    const bool blocks_goal = is_confined_ && norm(second.b - second.a) > 0 &&
                             squared_distance(beyond, waters_.goal) < square(own_.length / 2 + length / 2 + 30);
    if (!is_afloat || distance(first.a, own) < start_room || blocks_goal) return;
    add_ship({length, route, appears}, ships);
  }

  void add_ship(const RandomShip& ship, Json& ships) {
    const std::size_t id = ships.size() + 2;
    ships.push_back(ship_json(id, ship.route, ship.length, ship.length / 5.5 + 1));
    if (ship.appears_s > 0) ships.back()["static"]["initDelay"] = std::round(ship.appears_s);
    if (dice_.chance(0.25)) block_["targets"].push_back({{"id", id}, {"behaviour", "keeps_rules"}});
  }

  Dice dice_;
  bool is_confined_;  ///< Among islands or in a channel, unless the voyage is in a strait.
  Frame frame_;
  OwnShip own_{};
  Vessel vessel_;
  RandomWaters waters_;
  std::string place_ = "open water";
  std::vector<RandomShip> strait_ships_;  ///< Empty unless the voyage is in a strait.
  std::optional<double> visibility_nm_;
  Json block_ = Json::object();
};

}  // namespace

std::vector<NamedText> random_voyage(std::uint64_t seed, std::uint64_t number, const std::string& name) {
  return VoyageMaker(seed, number).files(name);
}

}  // namespace searoom
