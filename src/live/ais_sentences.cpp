#include "live/ais_sentences.hpp"

#include <fmt/core.h>

#include "io/text/nmea.hpp"

namespace searoom::live {
namespace {

/// The fields of a message, by the layouts of ITU-R M.1371.
class BitWriter {
 public:
  BitWriter(int type, std::int64_t mmsi) { add(type, 6).add(0, 2).add(mmsi, 30); }

  BitWriter& add(std::int64_t value, int count) {
    for (int bit = count - 1; bit >= 0; --bit)
      bits_.push_back(bit < 64 && ((static_cast<std::uint64_t>(value) >> static_cast<unsigned>(bit)) & 1U) != 0);
    return *this;
  }
  /// In `per_unit`ths. `absent` stands for a value that is not given, and no other reaches it.
  BitWriter& measure(std::optional<double> value, double per_unit, long absent, int count) {
    return add(value ? std::min(std::lround(*value * per_unit), absent - 1) : absent, count);
  }
  BitWriter& name(std::string_view text) {
    for (std::size_t i = 0; i < 20; ++i) {
      const int letter = i < text.size() ? std::toupper(static_cast<unsigned char>(text[i])) : '@';
      add(letter >= ' ' && letter <= '_' ? letter % 64 : '?', 6);
    }
    return *this;
  }

  /// Six bits to a letter.
  [[nodiscard]] std::string payload() const {
    std::string text;
    for (std::size_t first = 0; first < bits_.size(); first += 6) {
      int code = 0;
      for (std::size_t bit = first; bit < first + 6; ++bit)
        code = 2 * code + (bit < bits_.size() && bits_[bit] ? 1 : 0);
      text += static_cast<char>(code + (code < 40 ? '0' : '8'));
    }
    return text;
  }

 private:
  std::vector<bool> bits_;
};

}  // namespace

std::string position_sentence(const AisMessage& message) {
  constexpr int no_turn_rate = -128;
  constexpr double per_degree = 600'000;
  const GeoPoint place = message.position.value_or(GeoPoint{91, 181});
  BitWriter bits(1, message.mmsi);
  bits.add(message.status.value_or(undefined_status), 4)
      .add(no_turn_rate, 8)
      .measure(message.speed_kn, 10, 1023, 10)
      .add(1, 1);
  bits.add(std::lround(place.lon * per_degree), 28).add(std::lround(place.lat * per_degree), 27);
  bits.measure(message.course_deg, 10, 3600, 12)
      .add(message.heading_deg ? std::lround(*message.heading_deg) % 360 : 511, 9);
  bits.add(message.second.value_or(60), 6).add(0, 25);
  return nmea::with_checksum(fmt::format("!AIVDM,1,1,,A,{},0", bits.payload()));
}

std::vector<std::string> particulars_sentences(const AisMessage& message) {
  constexpr std::size_t first_part = 60;
  const long length = std::min(std::lround(message.length_m.value_or(0)), 1022L);
  const long width = std::min(std::lround(message.width_m.value_or(0)), 126L);
  BitWriter bits(5, message.mmsi);
  bits.add(0, 74).name(message.name).add(message.ship_type.value_or(0), 8);
  bits.add(length / 2, 9).add(length - length / 2, 9).add(width / 2, 6).add(width - width / 2, 6).add(0, 154);
  const std::string payload = bits.payload();
  return {nmea::with_checksum(fmt::format("!AIVDM,2,1,1,A,{},0", payload.substr(0, first_part))),
          nmea::with_checksum(fmt::format("!AIVDM,2,2,1,A,{},2", payload.substr(first_part)))};
}

}  // namespace searoom::live
