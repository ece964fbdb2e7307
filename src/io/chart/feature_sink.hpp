#pragma once

#include "io/chart/osm_tags.hpp"
#include "io/chart/shapes.hpp"

namespace searoom {

/// Takes the features that a reader finds in a GIS file. Every function may throw InputError.
class FeatureSink {
 public:
  FeatureSink() = default;
  FeatureSink(const FeatureSink&) = delete;
  FeatureSink& operator=(const FeatureSink&) = delete;
  virtual ~FeatureSink() = default;

  /// Notes a layer, and tells whether it is to be read.
  virtual bool wants_layer(const std::string& name) = 0;
  /// The area that the file says it covers, in degrees. Its west may be east of its east, across 180 degrees.
  virtual void add_bounds(Box bounds) = 0;
  /// The shape is on the earth, and the tags are the feature's properties.
  virtual void add_feature(const OGRGeometry& shape, const OsmTags& tags) = 0;
  virtual void warn(std::string warning) = 0;
};

}  // namespace searoom
