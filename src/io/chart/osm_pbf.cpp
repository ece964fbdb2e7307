#include <fmt/core.h>

#include <osmium/io/pbf_input.hpp>
#include <osmium/io/reader.hpp>
#include <osmium/osm.hpp>

#include "io/chart/osm_files.hpp"
#include "io/chart/osm_objects.hpp"
#include "io/files.hpp"
#include "io/text/input_file.hpp"
#include "searoom/error.hpp"

namespace searoom {
namespace {

/// As for a zipped chart. It holds all but the largest countries.
constexpr std::uintmax_t largest_pbf = std::uintmax_t{4} << 30U;

/// libosmium ends each key and each value with a NUL. One within a text would make it read beyond the last.
void require_paired(const osmium::TagList& tags) {
  if (std::count(tags.data() + sizeof(osmium::TagList), tags.data() + tags.byte_size(), 0) % 2 != 0)
    throw InputError("it is damaged: a tag has a NUL in it");
}

OsmTags osm_pbf_tags(const osmium::OSMObject& object) {
  require_paired(object.tags());
  return [&object](const std::string& key) -> std::string { return object.get_value_by_key(key.c_str(), ""); };
}

Vec2 osm_pbf_place(osmium::Location location) { return {location.lat(), location.lon()}; }

std::vector<OsmCorner> osm_pbf_corners(const osmium::Way& way) {
  std::vector<OsmCorner> corners;
  for (const osmium::NodeRef& node : way.nodes())
    corners.push_back(
        {node.ref(), node.location().valid() ? std::optional(osm_pbf_place(node.location())) : std::nullopt});
  return corners;
}

std::vector<OsmMember> osm_pbf_members(const osmium::Relation& relation) {
  std::vector<OsmMember> members;
  for (const osmium::RelationMember& member : relation.members()) {
    if (member.type() == osmium::item_type::way)
      members.push_back({member.ref(), std::string_view(member.role()) == "inner"});
  }
  return members;
}

/// Goes through the file once, calls visit(object) for each object of one kind, and gives the header.
template <class Object, class Visit>
osmium::io::Header for_each_in_pbf(const std::string& name, const Visit& visit) {
  // The shared pool's threads would outlive the reading.
  osmium::thread::Pool pool(1);
  osmium::io::Reader reader(osmium::io::File(name, "pbf"), osmium::osm_entity_bits::from_item_type(Object::itemtype),
                            osmium::io::read_meta::no, pool);
  osmium::io::Header header = reader.header();
  if (header.has_multiple_object_versions()) throw InputError("it holds a history; expected the map of one time");
  while (const osmium::memory::Buffer buffer = reader.read()) {
    for (const Object& object : buffer.select<Object>()) visit(object);
  }
  reader.close();
  return header;
}

void read_pbf_objects(const std::string& name, GisFeatures& features) {
  OsmObjects objects(features);
  const osmium::io::Header header = for_each_in_pbf<osmium::Relation>(name, [&](const osmium::Relation& relation) {
    objects.add_relation(relation.id(), osm_pbf_tags(relation), [&] { return osm_pbf_members(relation); });
  });
  for (const osmium::Box& box : header.boxes()) {
    if (box.valid()) features.add_bounds({osm_pbf_place(box.bottom_left()), osm_pbf_place(box.top_right())});
  }
  for_each_in_pbf<osmium::Way>(name, [&](const osmium::Way& way) {
    objects.add_way(way.id(), osm_pbf_tags(way), [&] { return osm_pbf_corners(way); });
  });
  for_each_in_pbf<osmium::Node>(name, [&](const osmium::Node& node) {
    if (!node.location().valid()) throw InputError(fmt::format("node {} is not on the earth", node.id()));
    objects.add_node(node.id(), osm_pbf_place(node.location()), node.tags().empty() ? OsmTags() : osm_pbf_tags(node));
  });
  objects.finish();
}

}  // namespace

void read_osm_pbf(const std::filesystem::path& file, GisFeatures& features) {
  require_file(file);
  if (std::filesystem::file_size(file) > largest_pbf)
    throw InputError(fmt::format("it has more than {} bytes; cut out a part", largest_pbf));
  try {
    // libosmium would fetch a name that begins like an address. An absolute path never does.
    read_pbf_objects(local_name(file), features);
  } catch (const InputError&) {
    throw;
  } catch (const std::bad_alloc&) {
    throw;
  } catch (const std::exception& error) {
    throw InputError(fmt::format("it is damaged, cut off, or not OpenStreetMap's PBF: {}", error.what()));
  }
}

}  // namespace searoom
