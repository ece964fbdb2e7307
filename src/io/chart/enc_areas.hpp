#pragma once

#include <string>
#include <vector>

#include "io/chart/enc_judge.hpp"
#include "io/chart/enc_survey.hpp"

namespace searoom::enc {

/// An object that is no-go.
struct Cause {
  AreaKind kind;
  const Object* object;
  std::string words;
};

/// Adds what is no-go within `area`, which lies in the part of the survey that the judge is for. Gives the objects that
/// are the cause, and adds to the survey's warnings.
std::vector<Cause> add_no_go(Survey& survey, Judge& judge, const OGRGeometry& area, std::vector<NoGoArea>& areas);

}  // namespace searoom::enc
