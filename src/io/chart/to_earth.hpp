#pragma once

#include "io/chart/shapes.hpp"

namespace searoom {

/// Brings shapes from a coordinate system to longitude and latitude on WGS 84, with straight sides and closed rings.
/// Throws InputError.
class ToEarth {
 public:
  /// Without a system, they are taken to be there already.
  explicit ToEarth(const OGRSpatialReference* system = nullptr);

  Outline operator()(Outline shape) const;
  [[nodiscard]] bool changes_nothing() const { return !transform_; }

 private:
  std::unique_ptr<OGRCoordinateTransformation> transform_;
  std::optional<double> unit_m_;  ///< Of a projected system.
};

/// Calls visit(feature, shape) for each feature. Throws InputError, which names the feature, if one has no shape.
void read_on_earth(OGRLayer& layer, const std::function<void(OGRFeature&, const OGRGeometry&)>& visit);

}  // namespace searoom
