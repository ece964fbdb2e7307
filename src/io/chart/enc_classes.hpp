#pragma once

#include <span>
#include <string>
#include <string_view>

#include "io/chart/enc_feature.hpp"

namespace searoom::enc {

/// What the objects of a class mean to a ship. docs/enc.md has the same in the user's words.
enum class Treatment {
  coverage,      ///< Says where the cell has data.
  reference,     ///< Gives a part of the cell another unit, datum or scale.
  land,          ///< No-go.
  water,         ///< Navigable if its least depth is enough.
  dredged,       ///< The same, and it overrules the water that it was dredged in.
  sounding,      ///< No-go if it is too little.
  solid,         ///< No-go.
  sunken,        ///< No-go unless it states enough depth.
  on_bottom,     ///< No-go if it states too little depth. With none stated, the water round it decides.
  overhead,      ///< No-go unless it states enough clearance.
  tunnel,        ///< No-go if it states too little clearance, and is not buried.
  mounted,       ///< Something must carry it, so it is no-go, unless that is a bridge or the like.
  ashore,        ///< Part of the land that it touches. No-go if it touches none.
  installation,  ///< No-go if it is a wind farm, or if entry is limited.
  zone,          ///< Navigable, but for a closed safety zone or minefield. See enc_zones.cpp.
  information,   ///< Nothing that a hull can touch, or nothing that other objects do not show.
  unknown        ///< Reported. No-go if it is a point, or states too little depth or clearance.
};

struct ObjectClass {
  int code = 0;
  std::string_view acronym;
  std::string_view words;
  Treatment treatment = Treatment::unknown;
};

/// The object catalogues of S-57 and of Inland ENC, in order of code.
std::span<const ObjectClass> object_classes();

/// For a class that is in neither catalogue, one with no acronym that is treated as unknown.
const ObjectClass& class_of(const Feature& feature);

/// Whether an object without a shape is a sign of damage.
bool needs_shape(Treatment treatment);

/// Inland ENC has classes of its own that differ from S-57's only by their small letters, and these count as the same.
bool is_of_class(const Feature& feature, std::string_view acronym);

bool is_buoy(const Feature& feature);
bool is_beacon(const Feature& feature);

/// Such as: wreck "Alma".
std::string described(const Feature& feature);

}  // namespace searoom::enc
