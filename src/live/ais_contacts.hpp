#pragma once

#include <map>

#include "io/ais/recorded_ship.hpp"
#include "live/contact.hpp"

namespace searoom::live {

/// The ships that AIS tells of, without own ship's echo.
class AisContacts {
 public:
  AisContacts(double own_length, std::optional<std::int64_t> own_mmsi) : own_length_(own_length), own_mmsi_(own_mmsi) {}

  /// That of her VDO sentences.
  void set_own_mmsi(std::int64_t mmsi) { transponder_mmsi_ = mmsi; }
  /// `stamp` is when it arrived.
  void hear(AisMessage message, double stamp, const Vantage& vantage, AisTally& tally);

  /// Those whose last reports are still good, with their MMSIs as ids. It forgets those that have long been silent.
  std::vector<Contact> contacts(const Fix& own);

 private:
  /// Whether the seconds in her reports date them.
  enum class Seconds { untried, running, stuck };

  struct Ship {
    ShipParticulars particulars;
    double heard_at = 0;
    std::optional<PositionReport> newest;
    std::optional<PositionReport> before;
    std::optional<PositionReport> wild;  ///< A place that she cannot have reached, unless her next report agrees.
    double heading = 0;
    Seconds seconds = Seconds::untried;
    std::optional<int> last_second;
    double last_stamp = 0;
    bool is_echo = false;
  };

  static PositionReport dated(const AisMessage& message, double stamp, const Vantage& vantage, Ship& ship);
  [[nodiscard]] bool is_echo(const PositionReport& report, const Ship& ship, const Fix& own) const;
  [[nodiscard]] bool is_own(std::int64_t mmsi) const { return mmsi == own_mmsi_ || mmsi == transponder_mmsi_; }
  void make_room(const Fix& own);

  double own_length_;
  std::optional<std::int64_t> own_mmsi_;
  std::optional<std::int64_t> transponder_mmsi_;
  std::map<std::int64_t, Ship> ships_;
};

}  // namespace searoom::live
