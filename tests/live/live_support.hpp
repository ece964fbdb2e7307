#pragma once

#include <fmt/core.h>
#include <gmock/gmock.h>

#include "live/ais_sentences.hpp"
#include "live/order_sentences.hpp"
#include "live/receiver.hpp"
#include "support.hpp"

namespace searoom::test {

/// Places are in metres north and east of 57 N, 20 E.
inline const Frame& live_frame() {
  static const Frame frame({57, 20});
  return frame;
}

inline std::string place_fields(Vec2 place) {
  const GeoPoint point = live_frame().to_earth(place);
  return fmt::format("{:02.0f}{:08.5f},N,{:03.0f}{:08.5f},E", std::floor(point.lat), 60 * std::fmod(point.lat, 1),
                     std::floor(point.lon), 60 * std::fmod(point.lon, 1));
}

/// For a ship that heads north.
inline std::string rmc_at(double time_of_day, Vec2 place, double speed, const std::string& date = "150625") {
  return nmea::with_checksum(fmt::format("$GPRMC,{},A,{},{:.2f},0.0,{},,,A", live::time_field(time_of_day),
                                         place_fields(place), speed / knot, date));
}

inline std::string vdm_of(std::int64_t mmsi, Vec2 place, double course_deg, double speed, int second = 60) {
  AisMessage message;
  message.mmsi = mmsi;
  message.status = 0;
  message.position = live_frame().to_earth(place);
  message.speed_kn = speed / knot;
  message.course_deg = message.heading_deg = course_deg;
  message.second = second;
  return live::position_sentence(message);
}

}  // namespace searoom::test
