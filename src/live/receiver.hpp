#pragma once

#include "io/ais/message_parts.hpp"
#include "live/ais_contacts.hpp"
#include "live/fix_clock.hpp"
#include "live/fusion.hpp"
#include "live/radar_contacts.hpp"
#include "searoom/conn.hpp"

namespace searoom::live {

/// What a sentence with own ship's position came to.
struct Heard {
  enum class Kind {
    fix,       ///< A new one.
    repeated,  ///< Its time is not new, or not yet believed.
    empty,     ///< The receiver has no fix.
    too_far,   ///< It lies beyond the scenario's frame.
  };
  Kind kind = Kind::empty;
  Observation fix{};
};

/// Turns sentences into own ship's fixes and the traffic round her.
class Receiver {
 public:
  Receiver(Frame frame, double own_length, std::optional<std::int64_t> own_mmsi);

  /// Takes one of sentences_in(). Gives something for each that asks for an order: an RMC, or a GGA where there are
  /// none.
  std::optional<Heard> hear(std::string_view sentence);
  /// The wall clock has run on for that long with no fix.
  void wait(double seconds) { clock_.wait(seconds); }

  /// Takes in the reports that have come since the last call, from a fix that is trusted. Gives the ships, the nearest
  /// first.
  std::vector<Contact> traffic(const Observation& fix);

  [[nodiscard]] const FixClock& clock() const { return clock_; }
  /// Of the clock's 0, in seconds since 1970. None until a fix has had a date.
  [[nodiscard]] std::optional<double> start_time() const { return start_time_; }
  /// That of her last fix.
  [[nodiscard]] const Sheet& sheet() const { return *sheet_; }
  /// AIS messages.
  [[nodiscard]] const AisTally& tally() const { return tally_; }

 private:
  /// A value, and the time of the fix before it.
  template <class Value>
  struct Recent {
    std::optional<Value> value;
    double time = 0;
  };
  struct Waiting {
    std::variant<AisMessage, RadarPlot> report;
    double stamp = 0;
  };

  template <class Value>
  [[nodiscard]] std::optional<Value> fresh(const Recent<Value>& recent) const;
  void hear_ais(const nmea::Fields& fields);
  void keep(std::variant<AisMessage, RadarPlot> report);
  [[nodiscard]] bool is_needed(const GnssFix& fix);
  Heard take(const GnssFix& fix);
  [[nodiscard]] Vec2 velocity_of(const GnssFix& fix, GeoPoint place, Vec2 position) const;

  Frame frame_;
  FrameWalk walk_{frame_};
  const Sheet* sheet_ = frame_.sheets().data();
  FixClock clock_;
  std::optional<double> start_time_;
  Recent<double> true_heading_;
  Recent<double> magnetic_heading_;
  Recent<double> turn_rate_;
  Recent<GroundTrack> track_;
  std::optional<double> variation_;
  std::optional<Observation> last_;
  std::optional<double> last_gga_;
  int ggas_without_rmc_ = 0;
  MessageParts parts_;
  AisTally tally_;
  std::deque<Waiting> waiting_;
  AisContacts ais_;
  RadarContacts radar_;
  Fusion fusion_;
};

}  // namespace searoom::live
