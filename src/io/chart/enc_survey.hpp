#pragma once

#include <set>
#include <string>
#include <vector>

#include "io/chart/enc_cells.hpp"

namespace searoom::enc {

struct Object {
  Feature feature;
  Outline shape;
  std::optional<double> sounding;  ///< In the cell's unit.
};

/// A part of a cell's coverage with the same units, datums and scale throughout.
struct Part {
  Outline area;
  References references;
};

/// What one cell holds within the window.
struct Survey {
  std::string name;
  std::string description;
  int chart_datum = 0;  ///< The cell's own sounding datum, from which the tide counts.
  Outline coverage;
  std::vector<Part> parts;  ///< None if the cell covers nothing of the window.
  std::vector<Object> objects;
  std::set<std::string> warnings;
  std::vector<Object> overlay{};  ///< Zones and names, which make nothing no-go.
};

/// Throws InputError.
Survey survey_of(const std::string& name, const EncCell& cell, Cutter& cutter);

/// The polygons of a shape, without the lines and points that are left where two areas only touch.
Outline polygons_of(Outline shape);

}  // namespace searoom::enc
