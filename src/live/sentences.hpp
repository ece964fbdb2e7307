#pragma once

// The sentences of own ship's instruments, as values. docs/live.md lists them.

#include <variant>

#include "io/sheet.hpp"
#include "io/text/nmea.hpp"

namespace searoom::live {

/// Course and speed over ground: VTG, and a part of RMC.
struct GroundTrack {
  std::optional<double> course_deg;
  std::optional<double> speed_mps;
};

/// RMC or GGA.
struct GnssFix {
  bool is_rmc = true;
  std::optional<double> time_of_day;
  std::optional<double> midnight;  ///< Of its date, in seconds since 1970.
  std::optional<GeoPoint> place;   ///< None if the fix is void, reckoned or typed in.
  GroundTrack track;
  std::optional<double> variation_deg;  ///< To the east positive.
};

/// HDT, THS, HDG or VHW.
struct Compass {
  double heading_deg = 0;
  bool is_magnetic = false;  ///< The variation has yet to be added.
};

/// ROT.
struct RateOfTurn {
  double radps = 0;
};

/// TTM or TLL.
struct RadarPlot {
  enum class Status { acquiring, tracking, lost };
  /// From own ship. A relative bearing counts from her heading.
  struct Polar {
    double range_m = 0;
    double bearing_deg = 0;
    bool is_relative = false;
  };
  /// A relative one is her velocity less own ship's.
  struct Motion {
    double speed_mps = 0;
    double course_deg = 0;
    bool is_relative = false;
  };

  int number = 0;
  Status status = Status::tracking;
  std::variant<std::monostate, Polar, GeoPoint> place;
  std::optional<Motion> motion;
  std::string name;
};

/// Nothing if the sentence is of another type, or says nothing that can be used.
using Reading = std::variant<std::monostate, GnssFix, GroundTrack, Compass, RateOfTurn, RadarPlot>;

Reading reading_of(nmea::Fields fields);

/// The sentences in a line whose checksums are right, each from its $ or ! to the end of its checksum.
std::vector<std::string_view> sentences_in(std::string_view line);

/// Of one of those.
nmea::Fields fields_in(std::string_view sentence);

}  // namespace searoom::live
