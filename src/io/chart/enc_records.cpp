#include "io/chart/enc_records.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "io/chart/enc_classes.hpp"
#include "searoom/error.hpp"

// The fields are laid out as in S-57's binary implementation, which every ENC uses.

namespace searoom::enc {
namespace {

/// What an update does to a record, or to some of its pointers.
enum class Instruction { insert = 1, erase = 2, modify = 3 };

constexpr std::size_t feature_head_size = 12;    // FRID: RCNM 1, RCID 4, PRIM 1, GRUP 1, OBJL 2, RVER 2, RUIN 1
constexpr std::size_t vector_head_size = 8;      // VRID: RCNM 1, RCID 4, RVER 2, RUIN 1
constexpr std::size_t feature_pointer_size = 8;  // FSPT: RCNM 1, RCID 4, and three flags
constexpr std::size_t vector_pointer_size = 9;   // VRPT: the same, with four flags

std::uint32_t little_endian(const TaggedField& field, std::size_t at, std::size_t size) {
  if (at + size > field.bytes.size()) throw InputError(fmt::format("a field {} is too short", field.tag));
  std::uint32_t value = 0;
  for (std::size_t i = size; i-- > 0;) value = value << 8U | static_cast<unsigned char>(field.bytes[at + i]);
  return value;
}

const TaggedField* field_tagged(std::span<const TaggedField> fields, std::string_view tag, std::string_view or_tag) {
  const auto found = std::find_if(fields.begin(), fields.end(),
                                  [&](const TaggedField& field) { return field.tag == tag || field.tag == or_tag; });
  return found == fields.end() ? nullptr : &*found;
}

/// Inland ENC has attributes of its own, with more values, in the place of some of S-57's.
Attribute attribute_coded(std::uint32_t code) {
  constexpr std::uint32_t inland_restriction = 17004;
  constexpr std::uint32_t inland_datum = 17005;
  constexpr std::uint32_t inland_mark_system = 17009;
  constexpr std::uint32_t inland_lateral_kind = 17011;
  if (code == inland_mark_system) return Attribute::mark_system;
  if (code == inland_lateral_kind) return Attribute::lateral_kind;
  if (code == inland_restriction) return Attribute::restriction;
  return code == inland_datum ? Attribute::datum : static_cast<Attribute>(code);
}

void set_attributes(const TaggedField& field, Feature& feature) {
  constexpr char value_end = '\x1f';
  constexpr std::string_view deleted = "\x7f";
  for (std::size_t at = 0; at < field.bytes.size();) {
    const Attribute attribute = attribute_coded(little_endian(field, at, 2));
    const std::string_view rest = field.bytes.substr(at + 2);
    const std::string_view value = rest.substr(0, rest.find(value_end));
    feature.attributes[attribute] = value;
    if (value == deleted) feature.attributes.erase(attribute);
    at += 2 + value.size() + 1;
  }
}

}  // namespace

const char* words_for(RecordKind kind) {
  switch (kind) {
    case RecordKind::feature:
      return "object";
    case RecordKind::isolated_node:
      return "isolated node";
    case RecordKind::connected_node:
      return "connected node";
    case RecordKind::edge:
      return "edge";
    case RecordKind::face:
      return "face";
  }
  return "record";
}

RecordCounts Records::add_file(std::string_view file) {
  RecordCounts counts;
  for_each_record(file, [&](std::span<const TaggedField> fields) { add_record(fields, counts); });
  has_base_ = true;
  return counts;
}

void Records::add_record(std::span<const TaggedField> fields, RecordCounts& counts) {
  const TaggedField* head = field_tagged(fields, "FRID", "VRID");
  if (head == nullptr) return;
  const Name name{static_cast<RecordKind>(little_endian(*head, 0, 1)), little_endian(*head, 1, 4)};
  const bool is_feature = head->tag == "FRID";
  if (head->bytes.size() != (is_feature ? feature_head_size : vector_head_size) ||
      is_feature != (name.first == RecordKind::feature))
    throw InputError(fmt::format("a field {} is not in the binary form of an ENC", head->tag));
  ++counts[name.first];
  const auto instruction = has_base_ ? static_cast<Instruction>(head->bytes.back()) : Instruction::insert;
  const bool is_new = instruction == Instruction::insert;
  if (!is_new && instruction != Instruction::erase && instruction != Instruction::modify)
    throw InputError(fmt::format("it does not say how it changes {} {}", words_for(name.first), name.second));
  if (is_new == links_.contains(name)) {
    throw InputError(fmt::format("it {} {} {}, which is {} there", is_new ? "adds" : "changes", words_for(name.first),
                                 name.second, is_new ? "already" : "not"));
  }
  if (instruction == Instruction::erase) {
    links_.erase(name);
    if (is_feature) features_.erase(name.second);
    return;
  }
  link(fields, is_new, links_[name]);
  if (!is_feature) return;
  Feature& feature = features_[name.second];
  if (is_new)
    feature = {static_cast<int>(little_endian(*head, 7, 2)), static_cast<Primitive>(little_endian(*head, 5, 1))};
  for (const TaggedField& field : fields) {
    if (field.tag == "ATTF") set_attributes(field, feature);
  }
}

void Records::link(std::span<const TaggedField> fields, bool is_new, Links& links) {
  std::vector<Name> given;
  for (const TaggedField& field : fields) {
    if (field.tag == "SG2D" || field.tag == "SG3D") links.has_coordinates |= !field.bytes.empty();
    if (field.tag != "FSPT" && field.tag != "VRPT") continue;
    const std::size_t step = field.tag == "FSPT" ? feature_pointer_size : vector_pointer_size;
    for (std::size_t at = 0; at < field.bytes.size(); at += step)
      given.emplace_back(static_cast<RecordKind>(little_endian(field, at, 1)), little_endian(field, at + 1, 4));
  }
  if (is_new) links.to = given;
  // An update says what it does to the pointers, from which on (counted from 1), and to how many.
  const TaggedField* control = field_tagged(fields, "FSPC", "VRPC");
  if (is_new || control == nullptr) return;
  const auto instruction = static_cast<Instruction>(little_endian(*control, 0, 1));
  const std::size_t first = little_endian(*control, 1, 2);
  const std::size_t count = little_endian(*control, 3, 2);
  const std::size_t removed = instruction == Instruction::insert ? 0 : count;
  const std::size_t added = instruction == Instruction::erase ? 0 : count;
  if (first == 0 || first - 1 + removed > links.to.size() || added > given.size())
    throw InputError("it changes pointers that are not there");
  const auto place = links.to.begin() + static_cast<std::ptrdiff_t>(first - 1);
  links.to.insert(links.to.erase(place, place + static_cast<std::ptrdiff_t>(removed)), given.begin(),
                  given.begin() + static_cast<std::ptrdiff_t>(added));
}

void Records::require_whole() const {
  const auto is_node = [](RecordKind kind) {
    return kind == RecordKind::isolated_node || kind == RecordKind::connected_node;
  };
  for (const auto& record : links_) {
    const RecordKind kind = record.first.first;
    const std::vector<Name>& targets = record.second.to;
    const Feature* feature = kind == RecordKind::feature ? &features_.at(record.first.second) : nullptr;
    const auto fail = [&](const std::string& problem) {
      const std::string what = feature != nullptr ? fmt::format(" ({})", described(*feature)) : "";
      throw InputError(fmt::format("{} {}{} {}", words_for(kind), record.first.second, what, problem));
    };
    for (const Name& target : targets) {
      if (!links_.contains(target))
        fail(fmt::format("refers to {} {}, which is missing", words_for(target.first), target.second));
    }
    const auto count_of = [&](RecordKind wanted) {
      return static_cast<std::size_t>(
          std::count_if(targets.begin(), targets.end(), [&](const Name& target) { return target.first == wanted; }));
    };
    if (is_node(kind) && !record.second.has_coordinates) fail("has no position");
    if (kind == RecordKind::edge && count_of(RecordKind::connected_node) != 2) fail("has no node at one of its ends");
    if (feature == nullptr || !needs_shape(class_of(*feature).treatment)) continue;
    const bool is_point = feature->primitive == Primitive::point;
    if (is_point && (targets.size() != 1 || !is_node(targets.front().first))) fail("is a point, but not at one node");
    const bool is_of_edges = feature->primitive == Primitive::line || feature->primitive == Primitive::area;
    if (!is_point && !(is_of_edges && !targets.empty() && count_of(RecordKind::edge) == targets.size()))
      fail("has no shape made of edges");
  }
}

}  // namespace searoom::enc
