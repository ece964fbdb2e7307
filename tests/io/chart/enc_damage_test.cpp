#include "io/chart/enc_fixture.hpp"

namespace searoom::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using EncDamage = EncFolder;

TEST_F(EncDamage, ACellShortOfItsOwnCountsIsRefusedByName) {
  for (const auto& [kind, words] : {std::pair{Enc::feature, "2 of the 3 objects"},
                                    {Enc::isolated_node, "0 of the 1 isolated nodes"},
                                    {Enc::connected_node, "1 of the 2 connected nodes"},
                                    {Enc::edge, "1 of the 2 edges"}}) {
    write(deep_cell().add(Enc::wreck, {{50, 50}}).lose(kind, true));
    EXPECT_THAT(problem(), AllOf(HasSubstr("XX5TEST1.000"), HasSubstr(words)));
  }
}

TEST_F(EncDamage, ACellThatEndsAtAnyByteIsRefused) {
  const std::string whole = deep_cell().add(Enc::wreck, {{50, 50}}).bytes();
  for (std::size_t size = 0; size < whole.size(); ++size) {
    scratch.write("XX5TEST1.000", whole.substr(0, size));
    ASSERT_THAT(problem(), HasSubstr("XX5TEST1")) << size;
  }
}

TEST_F(EncDamage, AnEmptyClusterOfSoundingsIsRefused) {
  write(deep_cell().add_empty_soundings());
  EXPECT_THAT(problem(), HasSubstr("its soundings have no position"));
}

TEST_F(EncDamage, AnUpdateShortOfItsOwnCountsIsRefusedByName) {
  write(deep_cell());
  write(Enc(1, 1).add(Enc::wreck, {{50, 50}}).lose(Enc::feature, true), "XX5TEST1.001");
  EXPECT_THAT(problem(), AllOf(HasSubstr("XX5TEST1.001"), HasSubstr("0 of the 1 objects")));
}

TEST_F(EncDamage, AMissingEdgeOrNodeIsRefusedThoughTheCountsAgree) {
  write(deep_cell().add(Enc::pier, {{5, 50}, {15, 50}}, {{Enc::name, "North Mole"}}).lose(Enc::edge, false));
  EXPECT_THAT(problem(), AllOf(HasSubstr("XX5TEST1"), HasSubstr("North Mole"), HasSubstr("refers to edge")));
  write(deep_cell().add(Enc::land_area, square_at(10, 10)).lose(Enc::connected_node, false));
  EXPECT_THAT(problem(), HasSubstr("refers to connected node"));
  write(deep_cell().add_sounding({50, 50}, 2).lose(Enc::isolated_node, false));
  EXPECT_THAT(problem(), HasSubstr("refers to isolated node"));
}

TEST_F(EncDamage, ADangerWithoutAWholeShapeOrANumberIsRefused) {
  write(deep_cell().add_open_area(Enc::land_area, square_at(10, 10)));
  EXPECT_THAT(problem(), AllOf(HasSubstr("XX5TEST1"), HasSubstr("LNDARE")));
  write(deep_cell().add(Enc::wreck, {}));
  EXPECT_THAT(problem(), HasSubstr("(wreck) has no shape"));
  write(deep_cell().add(Enc::wreck, {{50, 50}}, {{Enc::sounding, "inf"}}));
  EXPECT_THAT(problem(), HasSubstr("is \"inf\"; expected a number"));
}

TEST_F(EncDamage, UpdatesChangeAttributesAndShapesAndEraseObjects) {
  Enc cell = deep_cell();
  const int shoaled = cell.add(Enc::wreck, {{10, 10}}, {{Enc::sounding, "15"}}).last_object();
  const int doubted = cell.add(Enc::wreck, {{10, 20}}, {{Enc::sounding, "15"}}).last_object();
  const int raised = cell.add(Enc::wreck, {{10, 30}}).last_object();
  const int moved = cell.add(Enc::pier, {{5, 40}, {15, 40}}).last_object();
  write(cell);
  write(Enc(1, 1)
            .change(shoaled, {{Enc::sounding, "3"}})
            .change(doubted, {{Enc::sounding, "\x7f"}})
            .erase(raised)
            .move_line(moved, {5, 50}, {15, 50}),
        "XX5TEST1.001");
  for (const int east : {10, 20, 50}) EXPECT_TRUE(is_no_go(10, east)) << east;
  for (const int east : {30, 40}) EXPECT_FALSE(is_no_go(10, east)) << east;
  write(Enc(1, 1).move_line(moved, {5, 50}, {15, 50}).lose(Enc::edge, false), "XX5TEST1.001");
  EXPECT_THAT(problem(), HasSubstr("refers to edge"));
  write(Enc(1, 1).erase(999), "XX5TEST1.001");
  EXPECT_THAT(problem(), HasSubstr("XX5TEST1.001: it changes object 999, which is not there"));
}

}  // namespace
}  // namespace searoom::test
