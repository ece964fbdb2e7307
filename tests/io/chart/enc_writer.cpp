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

std::string attribute_bytes(const EncWriter::Attributes& attributes) {
  std::string bytes;
  for (const auto& [code, value] : attributes) bytes += binary({{code, 2}}) + value + unit_end;
  return bytes;
}

enum Change { inserted = 1, erased, modified };

/// The field FRID. A record's version is 1 when it is inserted, and 2 after one change.
std::pair<std::string, std::string> feature_head(int id, Change change, int primitive = 255, int object = 0) {
  return {"FRID", binary({{EncWriter::feature, 1},
                          {id, 4},
                          {primitive, 1},
                          {2, 1},
                          {object, 2},
                          {change == inserted ? 1 : 2, 2},
                          {change, 1}})};
}

}  // namespace

EncWriter::EncWriter(int edition, int update, int scale)
    : edition_(edition), update_(update), scale_(scale), next_id_(1000 * update + 1) {}

EncWriter& EncWriter::with(const Parameters& parameters) {
  parameters_ = parameters;
  return *this;
}

void EncWriter::add_record(Record kind, Fields fields) {
  fields.insert(fields.begin(), {"0001", binary({{next_id_++, 2}})});
  records_[kind].push_back(record(fields, false));
  ++counts_[kind];
}

std::string EncWriter::add_vector(Record kind, Fields fields) {
  std::string record_name = binary({{kind, 1}, {next_id_, 4}});
  fields.insert(fields.begin(), {"VRID", record_name + binary({{1, 2}, {inserted, 1}})});
  add_record(kind, std::move(fields));
  return record_name;
}

std::string EncWriter::add_edge(const Polygon& points, bool is_ring) {
  const std::string start = add_vector(connected_node, {{"SG2D", coordinates(points.front())}});
  const std::string end = is_ring ? start : add_vector(connected_node, {{"SG2D", coordinates(points.back())}});
  Fields fields{{"VRPT", start + "\xff\xff\x01\xff" + end + "\xff\xff\x02\xff"}};
  if (points.size() > 2) fields.emplace_back("SG2D", "");
  for (std::size_t i = 1; i < points.size() - (is_ring ? 0 : 1); ++i) fields.back().second += coordinates(points[i]);
  return add_vector(edge, fields);
}

EncWriter& EncWriter::add_feature(int object, int primitive, const std::string& shape, const Attributes& attributes) {
  Fields fields{feature_head(next_id_, inserted, primitive, object), {"FOID", binary({{1, 2}, {next_id_, 4}, {1, 2}})}};
  if (!attributes.empty()) fields.emplace_back("ATTF", attribute_bytes(attributes));
  if (!shape.empty()) fields.emplace_back("FSPT", shape + "\x01\x01\xff");
  add_record(feature, std::move(fields));
  return *this;
}

EncWriter& EncWriter::add(Object object, const Polygon& points, const Attributes& attributes) {
  if (points.empty()) return add_feature(object, 255, "", attributes);
  const int primitive = std::min(3, static_cast<int>(points.size()));
  return add_feature(object, primitive,
                     primitive == 1 ? add_vector(isolated_node, {{"SG2D", coordinates(points.front())}})
                                    : add_edge(points, primitive == 3),
                     attributes);
}

EncWriter& EncWriter::sea(Vec2 low, Vec2 high, const std::string& depth) {
  const Polygon box{low, {high.x, low.y}, high, {low.x, high.y}};
  return add(coverage, box, {{coverage_kind, "1"}}).add(depth_area, box, {{least_depth, depth}});
}

EncWriter& EncWriter::add_sounding(Vec2 point, double depth) {
  const std::string place = coordinates(point) + binary({{static_cast<int>(std::lround(10 * depth)), 4}});
  return add_feature(soundings, 1, add_vector(isolated_node, {{"SG3D", place}}), {});
}

EncWriter& EncWriter::add_empty_soundings() {
  return add_feature(soundings, 1, add_vector(isolated_node, {{"SG3D", coordinates({50, 50})}}), {});
}

EncWriter& EncWriter::add_open_area(Object object, const Polygon& points) {
  return add_feature(object, 3, add_edge(points, false), {});
}

EncWriter& EncWriter::change(int object, const Attributes& attributes) {
  add_record(feature, {feature_head(object, modified), {"ATTF", attribute_bytes(attributes)}});
  return *this;
}

EncWriter& EncWriter::move_line(int object, Vec2 from, Vec2 to) {
  const std::string shape = add_edge({from, to}, false);
  add_record(feature, {feature_head(object, modified),
                       {"FSPC", binary({{modified, 1}, {1, 2}, {1, 2}})},
                       {"FSPT", shape + "\x01\x01\xff"}});
  return *this;
}

EncWriter& EncWriter::erase(int object) {
  add_record(feature, {feature_head(object, erased)});
  return *this;
}

EncWriter& EncWriter::lose(Record kind, bool is_still_counted) {
  records_[kind].pop_back();
  if (!is_still_counted) --counts_[kind];
  return *this;
}

std::string EncWriter::bytes() const {
  std::string file =
      record({{"0000", fmt::format("0000;&   {}0001DSID", unit_end)},
              {"0001", fmt::format("0500;&   ID{0}{0}(b12)", unit_end)},
              described("DSID", "RCNM!RCID!EXPP!EDTN!UPDN!ISDT", "b11,b14,b11,2A,A(8)"),
              described("DSSI", "NOGR!NOIN!NOCN!NOED", "4b14"),
              described("DSPM", "RCNM!RCID!HDAT!VDAT!SDAT!CSCL!DUNI!HUNI!COUN!COMF!SOMF", "b11,b14,3b11,b14,3b11,2b14"),
              described("VRID", "RCNM!RCID!RVER!RUIN", "b11,b14,b12,b11"),
              described("VRPT", "*NAME!ORNT!USAG!TOPI!MASK", "B(40),4b11"),
              described("SG2D", "*YCOO!XCOO", "2b24"),
              described("SG3D", "*YCOO!XCOO!VE3D", "3b24"),
              described("FRID", "RCNM!RCID!PRIM!GRUP!OBJL!RVER!RUIN", "b11,b14,2b11,2b12,b11"),
              described("FOID", "AGEN!FIDN!FIDS", "b12,b14,b12"),
              described("ATTF", "*ATTL!ATVL", "b12,A"),
              described("FSPC", "FSUI!FSIX!NSPT", "b11,2b12"),
              described("FSPT", "*NAME!ORNT!USAG!MASK", "B(40),3b11")},
             true);
  std::string counts;
  for (const Record kind : {feature, isolated_node, connected_node, edge})
    counts += binary({{counts_.contains(kind) ? counts_.at(kind) : 0, 4}});
  file += record({{"0001", binary({{0, 2}})},
                  {"DSID", binary({{10, 1}, {1, 4}, {scale_ > 0 ? 1 : 2, 1}}) +
                               fmt::format("{1}{0}{2}{0}20250615", unit_end, edition_, update_)},
                  {"DSSI", counts}},
                 false);
  const Parameters& given = parameters_;
  if (scale_ > 0) {
    file += record({{"0001", binary({{0, 2}})},
                    {"DSPM", binary({{20, 1},
                                     {1, 4},
                                     {given.horizontal_datum, 1},
                                     {given.height_datum, 1},
                                     {given.sounding_datum, 1},
                                     {scale_, 4},
                                     {given.depth_unit, 1},
                                     {given.height_unit, 1},
                                     {given.position_unit, 1},
                                     {10'000'000, 4},
                                     {10, 4}})}},
                   false);
  }
  for (const Record kind : {isolated_node, connected_node, edge, feature}) {
    if (!records_.contains(kind)) continue;
    for (const std::string& one : records_.at(kind)) file += one;
  }
  return file;
}

}  // namespace searoom::test
