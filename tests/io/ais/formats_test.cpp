#include "io/ais/ais_fixture.hpp"

namespace searoom::test {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Pair;

TEST_F(Ais, EachSourcesLayoutGivesTheSameReport) {
  const std::string hub = "MMSI,TSTAMP,LATITUDE,LONGITUDE,COG,SOG,HEADING,NAVSTAT,IMO,NAME,TYPE,A,B,C,D\n";
  const std::string catcher =
      R"({"class":"AIS","rxtime":"20250615120000","scaled":false,"type":1,"mmsi":230000001,"status":7,"speed":123,)"
      R"("lon":-12150000,"lat":34500000,"course":2805,"heading":279,"to_bow":80,"to_stern":20})";
  const std::string typed =
      "MMSI,Date,Time (UTC),Latitude (deg),Longitude (deg),Speed (kn),Course,HDG,Nav status,Dimension_to_Bow,"
      "Dimension_to_Stern\n230000001,15.06.2025,12:00:00,57.5,-20.25,12.3,280.5,279,7,80,20\n";
  const std::string norway = "mmsi;imo_nr;length;date_time_utc;lon;lat;sog;cog;true_heading;nav_status;message_nr\n";
  for (const std::string& text : std::vector<std::string>{
           norway + "230000001;0;100;2025-06-15 12:00:00;-20.25;57.5;12.3;280.5;279;7;1\n",
           hub + "230000001,\"2025-06-15 12:00:00 GMT\",57.5,-20.25,280.5,12.3,279,7,0,AB,70,80,20,8,8\n",
           hub + "230000001,1749988800,34500000,-12150000,2805,123,279,7,0,AB,70,80,20,8,8\n",
           R"([{"ERROR": false, "FORMAT": "HUMAN"}, [{"MMSI": 230000001, "TIME": "2025-06-15 12:00:00 GMT",
               "LONGITUDE": -20.25, "LATITUDE": 57.5, "COG": 280.5, "SOG": 12.3, "HEADING": 279, "NAVSTAT": 7,
               "A": 80, "B": 20}]])",
           R"([{"ERROR": false, "FORMAT": "AIS"}, [{"MMSI": 230000001, "TIME": "1749988800", "LONGITUDE": -12150000,
               "LATITUDE": 34500000, "COG": 2805, "SOG": 123, "HEADING": 279, "NAVSTAT": 7, "A": 80, "B": 20}]])",
           catcher, typed}) {
    SCOPED_TRACE(text);
    const auto messages = messages_in(text);
    ASSERT_EQ(messages.size(), 1);
    EXPECT_EQ(messages[0].mmsi, 230000001);
    EXPECT_EQ(messages[0].time, noon);
    EXPECT_EQ(messages[0].position.value_or(GeoPoint{}).lat, 57.5);
    EXPECT_EQ(messages[0].position.value_or(GeoPoint{}).lon, -20.25);
    EXPECT_EQ(messages[0].speed_kn, 12.3);
    EXPECT_EQ(messages[0].course_deg, 280.5);
    EXPECT_EQ(messages[0].heading_deg, 279);
    EXPECT_EQ(messages[0].status, 7);
    EXPECT_EQ(messages[0].length_m, 100);
  }
}

TEST_F(Ais, EachSourcesMarksForWhatIsNotAvailableAreKnown) {
  const auto hub = messages_in(
      "MMSI,TSTAMP,LATITUDE,LONGITUDE,COG,SOG,ROT,NAVSTAT,TYPE\n"
      "230000001,1749988800,34500000,12150000,3600,1024,128,0,70\n"
      "230000002,1749988800,34500000,12150000,0,0,237,0,70\n");
  EXPECT_FALSE(hub.at(0).speed_kn || hub.at(0).course_deg || hub.at(0).turn_deg_per_min);
  EXPECT_EQ(hub.at(0).ship_type, 70);
  EXPECT_NEAR(hub.at(1).turn_deg_per_min.value_or(0), -16.1, 0.05);
  const AisMessage other =
      messages_in("mmsi;date_time_utc;lon;lat;sog;cog;rot;nav_status\n1;2025-06-15 12:00:00;20;57;-1;-99;-128;-99")
          .at(0);
  EXPECT_FALSE(other.speed_kn || other.course_deg || other.turn_deg_per_min || other.status);
  EXPECT_THAT(tally.skipped, Contains(Pair("speeds or courses below 0", 2)));
}

TEST_F(Ais, AisCatchersSentencesAreDatedByTheirRecord) {
  const auto quoted = [](const std::string& line) { return '"' + line.substr(0, line.size() - 2) + '"'; };
  const std::string name = fmt::format(R"({{"rxtime":"20250615120000","nmea":[{},{}],"mmsi":230000001}})",
                                       quoted(sentence(static_data().substr(0, 40), "2,1,3")),
                                       quoted(sentence(static_data().substr(40), "2,2,3")));
  const std::string fix =
      fmt::format(R"({{"nmea":[{}],"rxuxtime":1749988810.5}})", quoted(sentence(class_a(50, 57, 20, 0, 0))));
  for (const std::string& text :
       {fmt::format("{}\n{}\n", name, fix), fmt::format("{{\n\"device\": {{}},\n\"msgs\": [\n{},\n{}\n]}}", name, fix),
        fmt::format("\xEF\xBB\xBF[{}]\r\n[{}]", name, fix),
        fmt::format("{}\n{}\n{}\n{}", name.substr(20), name, fix.substr(0, 30), fix)}) {
    SCOPED_TRACE(text);
    const auto messages = messages_in(text);
    ASSERT_EQ(messages.size(), 2);
    EXPECT_EQ(messages[0].name, "AB");
    EXPECT_EQ(messages[0].time, noon);
    EXPECT_EQ(messages[1].speed_kn, 5);
    EXPECT_EQ(messages[1].time, noon + 10.5);
  }
  EXPECT_THAT(tally.skipped, ElementsAre(Pair("lines that are not valid JSON", 2)));
}

TEST_F(Ais, JsonOfAnyLengthIsStreamedWithinTheLimits) {
  std::string text = "[";
  for (int i = 0; i < 30'000; ++i) text += R"({"mmsi":1,"time":1749988800,"lat":57,"lon":20},)";
  EXPECT_EQ(messages_in(text + "{}]").size(), 30'000);
  for (const auto& [bad, cause] : std::vector<std::pair<std::string, std::string>>{
           {"[\n\n{\"mmsi\": 1,", "line 3: not valid JSON"},
           {std::string(65, '['), "nested more than 64"},
           {"[[\"" + std::string(2'000'000, 'x'), "a value is longer than"},
           {R"([{"mmsi":1,"lat":57,"lat":58,"lon":20}])", "lat is given twice"},
           {R"([{"ERROR":true,"ERROR_MESSAGE":"Wait a minute"}])", "Wait a minute"},
           {"<?xml version=\"1.0\"?><VESSELS/>", "it is XML"},
           {"// Saved at noon\n[{\"mmsi\": 1}]", "other text comes before its JSON"},
           {R"({"mmsi":1,"timestamp":45,"raim":false,"lat":57,"lon":20})", "no time that can be read"},
           {"mmsi;time;lat;lon\n230.000.001;0;57;20", "nine plain digits"},
           {"\n", "it is empty"},
           {"PAR1", "Parquet"}}) {
    EXPECT_THAT(refusal([&, &bad = bad] { messages_in(bad); }), HasSubstr(cause));
  }
}

TEST_F(Ais, TheColumnsThatAreUsedAreNamedAndSoAreTheOthers) {
  const Recording recording = recording_in("MMSI,Time,Lat,Lon,Speed (km/h),IMO\n1,2025-06-15T12:00:00,57,20,22,0\n");
  EXPECT_EQ(recording.notes.at(0),
            "ais.csv: 1 records read; columns used: MMSI, Time, Lat, Lon; not used: Speed (km/h), IMO");
  EXPECT_THAT(refusal([&] { messages_in("MMSI,Time,Lat,Lon,SOG,sog\n"); }), HasSubstr("SOG is there twice"));
  EXPECT_THAT(refusal([&] { messages_in("MMSI,Time,Lat,Lon\n1,0,6300000,500000"); }), HasSubstr("not in degrees"));
}

TEST_F(Ais, SpeedsInAnotherUnitAreWarnedOf) {
  const auto warnings_at = [&](double speed) {
    std::string text = "mmsi,time,lat,lon,speed,course\n";
    for (int time = 0; time < 200; time += 20)
      text += fmt::format("1,{},{},20,{},0\n", time, latitude_after(time), speed);
    return recording_in(text).warnings;
  };
  EXPECT_THAT(warnings_at(12), ElementsAre());
  EXPECT_THAT(warnings_at(12 * knot), ElementsAre(HasSubstr("0.51 times")));
}

TEST_F(Ais, TheMessageTypeSaysWhatIsAShip) {
  const auto ids_in = [&](const std::string& text) {
    std::vector<std::int64_t> ids;
    for (const ScriptedShip& ship : recording_in(text).ships) ids.push_back(ship.truth().id);
    return ids;
  };
  std::string log;
  for (const auto& [mmsi, status] :
       {std::pair{0, 0}, {111257001, 0}, {970000001, 0}, {970000002, 14}, {972000001, 15}, {999999999, 15}})
    log += tagged(noon, class_a(50, 57, 20, 0, 0, 0, 0, mmsi, status));
  EXPECT_THAT(ids_in(log), ElementsAre(0, 111257001, 970000001, 999999999));
  EXPECT_THAT(ids_in("mmsi,time,lat,lon,message_nr\n1,0,57,20,4\n2,0,57,20,21\n992571234,0,57,20,18\n"),
              ElementsAre(992571234));
  EXPECT_THAT(ids_in("mmsi,time,lat,lon\n111111111,0,57,20\n111257001,0,57,20\n992571234,0,57,20\n974000001,0,57,20\n"),
              ElementsAre(111111111));
}

TEST_F(Ais, TwoShipsWithOneMmsiAreBothKept) {
  std::string text = "mmsi,time,lat,lon,sog,cog\n";
  for (int time = 0; time < 100; time += 10)
    text += fmt::format("7,{0},{1},20,12,0\n7,{2},{1},20.1,12,0\n", time, latitude_after(time), time + 1);
  const Recording recording = recording_in(text);
  ASSERT_EQ(recording.ships.size(), 2);
  EXPECT_NEAR(distance(recording.ships[0].state_at(50).position_m, recording.ships[1].state_at(50).position_m), 6077,
              10);
  EXPECT_THAT(recording.warnings, ElementsAre(HasSubstr("her id is 10000000007")));
}

TEST_F(Ais, LoggersPutTheTimeInManyPlaces) {
  std::string fix = sentence(class_a(50, 57, 20, 0, 0));
  fix.resize(fix.size() - 2);
  for (const std::string& line :
       {"[2025-06-15 12:00:00] " + fix, "2025-06-15T12:00:00Z,mast,\"" + fix + '"', "1749988800000;" + fix,
        fix + ",s12,rMAST,1749988800", fix + " 1749988800", fix + "\t2025-06-15 12:00:00",
        with_checksum('\\', "s:mast") + "\\" + with_checksum('\\', "c:1749988800") + "\\" + fix}) {
    EXPECT_EQ(messages_in(line).at(0).time, noon) << line;
  }
  EXPECT_FALSE(messages_in("15/06/25 12:00:00 " + fix).at(0).time);
  EXPECT_THAT(tally.skipped, ElementsAre(Pair("times that cannot be read", 1)));
}

}  // namespace
}  // namespace searoom::test
