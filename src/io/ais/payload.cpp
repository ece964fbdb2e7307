#include "io/ais/payload.hpp"

#include <algorithm>

#include "io/text/instant.hpp"
#include "io/text/values.hpp"

namespace searoom {
namespace {

bool is_armour(char letter) { return (letter >= '0' && letter <= 'W') || (letter >= '`' && letter <= 'w'); }

class Bits {
 public:
  Bits(std::string_view payload, int fill_bits)
      : payload_(payload), size_(6 * static_cast<int>(payload.size()) - fill_bits) {}

  [[nodiscard]] int size() const { return size_; }

  /// Up to 30 bits. Those past the end are 0.
  [[nodiscard]] int whole(int first, int count) const {
    unsigned value = 0;
    for (int bit = first; bit < first + count; ++bit) {
      const unsigned letter = bit < size_ ? static_cast<unsigned>(payload_[bit / 6] - '0') : 0;
      value = value << 1U | (((letter > 40 ? letter - 8 : letter) >> static_cast<unsigned>(5 - bit % 6)) & 1U);
    }
    return static_cast<int>(value);
  }
  [[nodiscard]] int with_sign(int first, int count) const { return whole(first, count) - (whole(first, 1) << count); }

  /// In `per_unit`ths; absent from `limit` up.
  [[nodiscard]] std::optional<double> measure(int first, int count, int limit, double per_unit) const {
    const int value = whole(first, count);
    return value < limit ? std::optional(value / per_unit) : std::nullopt;
  }

  [[nodiscard]] std::string name(int first) const {
    std::string text;
    for (int i = 0; i < 20; ++i) {
      const int code = whole(first + 6 * i, 6);
      if (code == 0) break;
      text += static_cast<char>(code < 32 ? code + 64 : code);
    }
    return std::string(trimmed(text));
  }

 private:
  std::string_view payload_;
  int size_;
};

void read_place(const Bits& bits, int first, int lon_bits, double per_degree, AisMessage& message) {
  const GeoPoint point{bits.with_sign(first + lon_bits, lon_bits - 1) / per_degree,
                       bits.with_sign(first, lon_bits) / per_degree};
  if (std::abs(point.lat) <= 90 && std::abs(point.lon) <= 180) message.position = point;
}

/// Classes A and B have the same fields from the speed on.
void read_motion(const Bits& bits, int first, AisMessage& message) {
  message.speed_kn = bits.measure(first, 10, 1023, 10);
  read_place(bits, first + 11, 28, 600000, message);
  message.course_deg = bits.measure(first + 66, 12, 3600, 10);
  message.heading_deg = bits.measure(first + 78, 9, 360, 1);
  message.second = bits.whole(first + 87, 6);
}

void read_size(const Bits& bits, int first, AisMessage& message) {
  set_dimensions(message, bits.whole(first, 9), bits.whole(first + 9, 9), bits.whole(first + 18, 6),
                 bits.whole(first + 24, 6));
}

/// How many bits hold all that is used of the message; 0 for another type.
int read_fields(const Bits& bits, AisMessage& message) {
  switch (message.type) {
    case 1:
    case 2:
    case 3:
      message.status = bits.whole(38, 4);
      message.turn_deg_per_min = turn_rate_of(bits.with_sign(42, 8));
      read_motion(bits, 50, message);
      return 143;
    case 5:
      message.name = bits.name(112);
      message.ship_type = bits.whole(232, 8);
      read_size(bits, 240, message);
      return 270;
    case 18:
      read_motion(bits, 46, message);
      return 139;
    case 19:
      read_motion(bits, 46, message);
      message.name = bits.name(143);
      message.ship_type = bits.whole(263, 8);
      read_size(bits, 271, message);
      return 301;
    case 24:
      if (bits.whole(38, 2) == 0) {
        message.name = bits.name(40);
        return 160;
      }
      message.ship_type = bits.whole(40, 8);
      // A ship's boat gives her mother ship's number here.
      if (message.mmsi / 10'000'000 != 98) read_size(bits, 132, message);
      return bits.whole(38, 2) == 1 ? 162 : 0;
    case 27:
      message.status = bits.whole(40, 4);
      read_place(bits, 44, 18, 600, message);
      message.speed_kn = bits.measure(79, 6, 63, 1);
      message.course_deg = bits.measure(85, 9, 360, 1);
      return 94;
    default:
      return 0;
  }
}

}  // namespace

Decoded decode_payload(std::string_view payload, int fill_bits) {
  Decoded result;
  const Bits bits(payload, fill_bits);
  if (!std::ranges::all_of(payload, is_armour) || bits.size() < 38) {
    result.fault = "malformed";
    return result;
  }
  result.message.type = bits.whole(0, 6);
  result.message.mmsi = bits.whole(8, 30);
  const int needed = read_fields(bits, result.message);
  if (needed == 0) result.fault = "of a type that is not used";
  if (bits.size() < needed) result.fault = "too short";
  if (result.message.type == 4 && bits.size() >= 78) {
    result.time = instant_of(bits.whole(38, 14), bits.whole(52, 4), bits.whole(56, 5), bits.whole(61, 5),
                             bits.whole(66, 6), bits.whole(72, 6));
  }
  return result;
}

}  // namespace searoom
