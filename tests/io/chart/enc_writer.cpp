#include "enc_writer.hpp"

#include <fmt/core.h>

namespace searoom::test {
namespace {

constexpr char unit_end = '\x1f';
constexpr char field_end = '\x1e';

/// Little-endian numbers, each with its count of bytes.
std::string binary(std::initializer_list<std::pair<int, int>> numbers) {
  std::string bytes;
  for (const auto& [value, size] : numbers) {
    for (int i = 0; i < size; ++i) bytes += static_cast<char>(static_cast<unsigned>(value) >> (8U * i));
  }
  return bytes;
}

std::string coordinates(Vec2 point) {
  return binary({{static_cast<int>(1000 * point.x), 4}, {static_cast<int>(1000 * point.y), 4}});
}

/// A record of ISO 8211: a leader, a directory and the fields.
std::string record(const std::vector<std::pair<std::string, std::string>>& fields, bool is_descriptive) {
  std::string directory;
  std::string data;
  for (const auto& [tag, bytes] : fields) {
    directory += fmt::format("{}{:03}{:04}", tag, bytes.size() + 1, data.size());
    data += bytes + field_end;
  }
  const std::size_t base = 25 + directory.size();
  return fmt::format("{:05}{}{:05}{}3404{}{}{}", base + data.size(), is_descriptive ? "3LE1 09" : " D     ", base,
                     is_descriptive ? " ! " : "   ", directory, field_end, data);
}

std::pair<std::string, std::string> described(const std::string& tag, const std::string& subfields,
                                              const std::string& formats) {
  return {tag, fmt::format("{}600;&   {}{}{}{}({})", subfields.starts_with('*') ? 2 : 1, tag, unit_end, subfields,
                           unit_end, formats)};
}

}  // namespace

EncWriter::EncWriter(int edition, int update, int scale) : next_id_(1000 * update + 1) {
  add_record(head_, {{"DSID", binary({{10, 1}, {1, 4}, {scale > 0 ? 1 : 2, 1}}) +
                                  fmt::format("{1}{0}{2}{0}20250615", unit_end, edition, update)}});
  if (scale > 0) add_record(head_, {{"DSPM", binary({{20, 1}, {1, 4}, {scale, 4}, {10'000'000, 4}, {10, 4}})}});
}

void EncWriter::add_record(std::string& records, Fields fields) {
  fields.insert(fields.begin(), {"0001", binary({{next_id_++, 2}})});
  records += record(fields, false);
}

std::string EncWriter::add_vector(int kind, Fields fields) {
  std::string name = binary({{kind, 1}, {next_id_, 4}});
  fields.insert(fields.begin(), {"VRID", name + binary({{1, 2}, {1, 1}})});
  add_record(head_, std::move(fields));
  return name;
}

EncWriter& EncWriter::add(Object object, const Polygon& points, const Attributes& attributes) {
  const int primitive = std::min(3, static_cast<int>(points.size()));
  std::string shape = add_vector(primitive == 1 ? 110 : 120, {{"SG2D", coordinates(points.front())}});
  if (primitive > 1) {
    const std::string end = primitive == 2 ? add_vector(120, {{"SG2D", coordinates(points.back())}}) : shape;
    Fields edge{{"VRPT", shape + "\xff\xff\x01\xff" + end + "\xff\xff\x02\xff"}};
    if (primitive == 3) edge.emplace_back("SG2D", "");
    for (std::size_t i = 1; i < points.size() && primitive == 3; ++i) edge.back().second += coordinates(points[i]);
    shape = add_vector(130, edge);
  }
  Fields fields{{"FRID", binary({{100, 1}, {next_id_, 4}, {primitive, 1}, {2, 1}, {object, 2}, {1, 2}, {1, 1}})},
                {"FOID", binary({{1, 2}, {next_id_, 4}, {1, 2}})}};
  if (!attributes.empty()) fields.emplace_back("ATTF", "");
  for (const auto& [code, value] : attributes) fields.back().second += binary({{code, 2}}) + value + unit_end;
  fields.emplace_back("FSPT", shape + "\x01\x01\xff");
  add_record(features_, std::move(fields));
  return *this;
}

EncWriter& EncWriter::sea(Vec2 low, Vec2 high, const std::string& depth) {
  const Polygon box{low, {high.x, low.y}, high, {low.x, high.y}};
  return add(coverage, box, {{coverage_kind, "1"}}).add(depth_area, box, {{least_depth, depth}});
}

std::string EncWriter::bytes() const {
  return record({{"0000", fmt::format("0000;&   {}0001DSID", unit_end)},
                 {"0001", fmt::format("0500;&   ID{0}{0}(b12)", unit_end)},
                 described("DSID", "RCNM!RCID!EXPP!EDTN!UPDN!ISDT", "b11,b14,b11,2A,A(8)"),
                 described("DSPM", "RCNM!RCID!CSCL!COMF!SOMF", "b11,4b14"),
                 described("VRID", "RCNM!RCID!RVER!RUIN", "b11,b14,b12,b11"),
                 described("VRPT", "*NAME!ORNT!USAG!TOPI!MASK", "B(40),4b11"),
                 described("SG2D", "*YCOO!XCOO", "2b24"),
                 described("FRID", "RCNM!RCID!PRIM!GRUP!OBJL!RVER!RUIN", "b11,b14,2b11,2b12,b11"),
                 described("FOID", "AGEN!FIDN!FIDS", "b12,b14,b12"),
                 described("ATTF", "*ATTL!ATVL", "b12,A"),
                 described("FSPT", "*NAME!ORNT!USAG!MASK", "B(40),3b11")},
                true) +
         head_ + features_;
}

}  // namespace searoom::test
