#include <gmock/gmock.h>

#include "io/text/encoding.hpp"
#include "io/text/instant.hpp"
#include "io/text/lines.hpp"
#include "io/text/values.hpp"
#include "support.hpp"

namespace searoom::test {
namespace {

using testing::HasSubstr;

TEST(Text, SpellingsOfOneTime) {
  for (const char* text :
       {"2025-06-15T14:30:05Z", "2025/6/15 14:30:05", "20250615T143005Z", "15.06.2025 14.30.05", "6/15/2025 2:30:05 PM",
        "15-Jun-2025 14:30:05.000 UTC", "June 15, 2025 14:30:05", "2025-06-15 16:30:05+02:00"}) {
    EXPECT_EQ(iso_time(parse_instant(text).seconds.value_or(0)), "2025-06-15T14:30:05Z") << text;
  }
  for (const char* text :
       {"", "2025-02-30T00:00:00", "15/06/25 14:30:05", "2025-06-15", "2025-06-15 14:30:05 EST", "2025-06-15 25:00:00"})
    EXPECT_FALSE(parse_instant(text).seconds) << text;
  EXPECT_TRUE(parse_instant("01/02/2024 10:00:00").is_ambiguous);
  EXPECT_EQ(parse_instant("01/02/2024 10:00:00", true).seconds, parse_instant("2024-02-01T10:00").seconds);
}

TEST(Text, SpellingsOfOnePosition) {
  for (const char* text : {"-33.5,-70.2625,90", "33°30'S, 070°15.75'W, 090°", "S 33 30, W 70 15 45, 90",
                           "33-30.0s,70-15.75w,90", "-33,5; -70 15,75; 90", "70°15′45″W, 33.5S, 90"}) {
    const Pose pose = parse_pose(text);
    EXPECT_NEAR(pose.position.lat, -33.5, 1e-12) << text;
    EXPECT_NEAR(pose.position.lon, -70.2625, 1e-12) << text;
    EXPECT_EQ(pose.heading_deg, 90) << text;
  }
  EXPECT_EQ(parse_pose("-0 30, 0").position.lat, -0.5);
  for (const auto& [text, cause] : {std::pair{"-122.4,47.3", "swapped"},
                                    {"60,1,24,9", "semicolons"},
                                    {"57,01 19,60", "semicolons"},
                                    {"60 61N,24E", "60 minutes"},
                                    {"-60N,24E", "a sign and a letter"},
                                    {"60N,24N", "then a longitude"},
                                    {"60,24,400", "heading"},
                                    {"60.5 30,24", "no angle"}}) {
    EXPECT_THAT(refusal([text = text] { parse_pose(text); }), HasSubstr(cause));
  }
}

TEST(Text, LinesEndAnyWayAcrossAnyChunk) {
  Scratch scratch;
  for (const std::string end : {"\n", "\r\n", "\r"}) {
    std::string text;
    for (int i = 0; i < 40000; ++i) text += std::to_string(i) + end;
    Lines lines(scratch.write("a.txt", text));
    int count = 0;
    while (const auto line = lines.next()) ASSERT_EQ(*line, std::to_string(count++));
    EXPECT_EQ(count, 40000);
  }
}

TEST(Text, ANameStaysText) { EXPECT_EQ(printable("Åland \x1b[2J\xC2\x9B \xE5 \xEF\xBF\xBF 船"), "Åland ?[2J? ? ? 船"); }

}  // namespace
}  // namespace searoom::test
