#pragma once

#include <fmt/core.h>
#include <gmock/gmock.h>

#include <bitset>

#include "io/ais/recording.hpp"
#include "support.hpp"

namespace searoom::test {

/// Six-bit text from values and their widths in bits.
inline std::string armoured(std::initializer_list<std::pair<int, int>> fields) {
  std::string bits;
  for (const auto& [value, width] : fields)
    bits += std::bitset<160>(static_cast<unsigned>(value)).to_string().substr(160 - width);
  bits.resize((bits.size() + 5) / 6 * 6, '0');
  std::string text;
  for (std::size_t i = 0; i < bits.size(); i += 6) {
    const int code = std::stoi(bits.substr(i, 6), nullptr, 2);
    text += static_cast<char>(code + (code < 40 ? 48 : 56));
  }
  return text;
}

inline std::string with_checksum(char lead, const std::string& body) {
  unsigned sum = 0;
  for (const unsigned char letter : body) sum ^= letter;
  return fmt::format("{}{}*{:02X}", lead, body, sum);
}

inline std::string sentence(const std::string& payload, const std::string& parts = "1,1,",
                            const std::string& talker = "AI") {
  return with_checksum('!', fmt::format("{}VDM,{},A,{},0", talker, parts, payload)) + "\r\n";
}

inline std::string class_a(int tenths_of_knots, double lat, double lon, int tenths_of_degrees, int heading,
                           int turn = -128, int second = 60, int mmsi = 230000001, int status = 7) {
  return armoured({{1, 6},
                   {0, 2},
                   {mmsi, 30},
                   {status, 4},
                   {turn, 8},
                   {tenths_of_knots, 10},
                   {0, 1},
                   {static_cast<int>(lon * 6e5), 28},
                   {static_cast<int>(lat * 6e5), 27},
                   {tenths_of_degrees, 12},
                   {heading, 9},
                   {second, 6},
                   {0, 25}});
}

/// A cargo ship named AB, of 100 m by 16, with her antenna aft.
inline std::string static_data() {
  return armoured({{5, 6},
                   {0, 2},
                   {230000001, 30},
                   {0, 74},
                   {1, 6},
                   {2, 6},
                   {0, 108},
                   {70, 8},
                   {80, 9},
                   {20, 9},
                   {8, 6},
                   {8, 6},
                   {0, 154}});
}

/// With a TAG block that gives the time.
inline std::string tagged(double time, const std::string& payload) {
  return with_checksum('\\', fmt::format("c:{:.0f}", time)) + "\\" + sentence(payload);
}

/// The latitude of a ship that leaves 57 N northwards at 12 kn.
inline double latitude_after(double seconds) { return 57 + 12 * knot * seconds / 111'360; }

class Ais : public testing::Test {
 protected:
  std::vector<AisMessage> messages_in(const std::string& text) {
    std::vector<AisMessage> messages;
    tally = read_ais(scratch.write("ais.txt", text), [&](const AisMessage& message) { messages.push_back(message); });
    return messages;
  }
  Recording recording_in(const std::string& text, std::optional<double> start = std::nullopt,
                         GeoPoint origin = {57, 20}) {
    return read_recording({scratch.write("ais.csv", text)}, Frame(origin), {Box{{}, {}}.grown(2e4), start, 3600});
  }
  Recording recording_of(const std::string& rows, std::optional<double> start = std::nullopt,
                         GeoPoint origin = {57, 20}) {
    return recording_in(header + rows, start, origin);
  }

  Scratch scratch;
  AisTally tally;
  const std::string header = "MMSI,BaseDateTime,LAT,LON,SOG,COG,Heading,VesselName,Length\n";
  const double noon = 1749988800;  // Of 15 June 2025.
};

}  // namespace searoom::test
