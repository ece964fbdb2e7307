#include <fmt/core.h>

#include <charconv>
#include <pugixml.hpp>

#include "io/chart/osm_files.hpp"
#include "io/chart/osm_objects.hpp"
#include "io/text/input_file.hpp"
#include "io/text/values.hpp"
#include "searoom/error.hpp"

// pugixml expands no entity and opens no other file. It is used here, and not libosmium, to see what JOSM marks as
// deleted and what Overpass remarks.

namespace searoom {
namespace {

/// As for JSON. The whole document is held in memory.
constexpr std::size_t largest_osm_xml = 256U << 20U;
constexpr int deepest_osm_xml = 64;

std::string osm_xml_bytes(const std::filesystem::path& path) {
  InputFile file(path, {});
  std::string bytes;
  std::vector<char> chunk(std::size_t{1} << 16U);
  while (const std::size_t count = file.read(chunk)) {
    bytes.append(chunk.data(), count);
    if (bytes.size() > largest_osm_xml)
      throw InputError(fmt::format("it has more than {} bytes; convert it to .osm.pbf", largest_osm_xml));
  }
  return bytes;
}

struct OsmXmlGuard : pugi::xml_tree_walker {
  bool for_each(pugi::xml_node& node) override {
    if (depth() >= deepest_osm_xml) throw InputError(fmt::format("nested more than {} levels deep", deepest_osm_xml));
    if (node.type() == pugi::node_doctype && std::string_view(node.value()).find("ENTITY") != std::string_view::npos)
      throw InputError("it declares XML entities, which are not expanded; only local files are read");
    return true;
  }
};

[[noreturn]] void refuse_attribute(const pugi::xml_node& element, const char* name, std::string_view expected) {
  const pugi::xml_node object =
      element.attribute("id").empty() && !element.parent().attribute("id").empty() ? element.parent() : element;
  throw InputError(fmt::format("{} {}: {} is \"{:.40}\"; expected {}", object.name(), object.attribute("id").value(),
                               name, element.attribute(name).value(), expected));
}

std::int64_t osm_id(const pugi::xml_node& element, const char* name) {
  const std::string_view text = trimmed(element.attribute(name).value());
  std::int64_t id = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), id);
  if (error != std::errc() || end != text.data() + text.size()) refuse_attribute(element, name, "a whole number");
  return id;
}

Vec2 osm_place(const pugi::xml_node& element, const char* lat = "lat", const char* lon = "lon") {
  const auto angle = [&](const char* name, double most) {
    const std::optional<double> value = parse_number(trimmed(element.attribute(name).value()));
    if (!value || std::abs(*value) > most) refuse_attribute(element, name, fmt::format("-{0} to {0} degrees", most));
    return *value;
  };
  return {angle(lat, 90), angle(lon, 180)};
}

OsmTags osm_xml_tags(const pugi::xml_node& element) {
  for (const pugi::xml_node tag : element.children("tag")) {
    if (tag.attribute("k").empty()) refuse_attribute(tag, "k", "the key of a tag");
    if (tag.attribute("v").empty()) refuse_attribute(tag, "v", "the value of a tag");
  }
  return [element](const std::string& key) -> std::string {
    return element.find_child_by_attribute("tag", "k", key.c_str()).attribute("v").value();
  };
}

/// Overpass can put places on the corners. In a relation it then gives no ids, and none at all beyond its box.
std::vector<OsmCorner> osm_xml_corners(const pugi::xml_node& element) {
  std::vector<OsmCorner> corners;
  const bool is_way = std::string_view(element.name()) == "way";
  for (const pugi::xml_node node : element.children("nd")) {
    const bool has_place = !node.attribute("lat").empty() || !node.attribute("lon").empty();
    corners.push_back({is_way && (!has_place || !node.attribute("ref").empty()) ? osm_id(node, "ref") : 0,
                       has_place ? std::optional(osm_place(node)) : std::nullopt});
  }
  return corners;
}

std::vector<OsmMember> osm_xml_members(const pugi::xml_node& relation) {
  std::vector<OsmMember> members;
  for (const pugi::xml_node member : relation.children("member")) {
    if (std::string_view(member.attribute("type").value()) != "way") continue;
    members.push_back({osm_id(member, "ref"), std::string_view(member.attribute("role").value()) == "inner",
                       osm_xml_corners(member)});
  }
  return members;
}

/// Calls visit(element) for those of a name that are not deleted.
void for_each_osm(const pugi::xml_document& document, const char* name,
                  const std::function<void(const pugi::xml_node&)>& visit) {
  for (const pugi::xml_node root : document.children("osm")) {
    for (const pugi::xml_node element : root.children(name)) {
      const bool is_deleted = std::string_view(element.attribute("action").value()) == "delete" ||
                              std::string_view(element.attribute("visible").value()) == "false";
      if (!is_deleted) visit(element);
    }
  }
}

}  // namespace

void read_osm_xml(const std::filesystem::path& file, GisFeatures& features) {
  OsmObjects objects(features);
  std::string bytes = osm_xml_bytes(file);
  pugi::xml_document document;
  const pugi::xml_parse_result parsed =
      document.load_buffer_inplace(bytes.data(), bytes.size(), pugi::parse_default | pugi::parse_doctype);
  if (!parsed)
    throw InputError(fmt::format("not valid XML, or cut off: {} at byte {}", parsed.description(), parsed.offset));
  OsmXmlGuard guard;
  document.traverse(guard);
  if (document.child("osm").empty())
    throw InputError(fmt::format("it holds <{:.40}>; expected <osm>", document.document_element().name()));

  using Element = const pugi::xml_node&;
  for_each_osm(document, "remark", [](Element remark) { refuse_failed_query(remark.child_value()); });
  for_each_osm(document, "error",
               [](Element error) { refuse_failed_query(std::string("error: ") + error.child_value()); });
  for_each_osm(document, "bounds", [&](Element bounds) {
    features.add_bounds({osm_place(bounds, "minlat", "minlon"), osm_place(bounds, "maxlat", "maxlon")});
  });
  for_each_osm(document, "relation", [&](Element relation) {
    objects.add_relation(osm_id(relation, "id"), osm_xml_tags(relation), [&] { return osm_xml_members(relation); });
  });
  for_each_osm(document, "way", [&](Element way) {
    objects.add_way(osm_id(way, "id"), osm_xml_tags(way), [&] { return osm_xml_corners(way); });
  });
  for_each_osm(document, "node", [&](Element node) {
    objects.add_node(osm_id(node, "id"), osm_place(node), node.child("tag").empty() ? OsmTags() : osm_xml_tags(node));
  });
  objects.finish();
}

}  // namespace searoom
