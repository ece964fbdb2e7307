#pragma once

#include <stdexcept>

namespace searoom {

/// Malformed input. The message names the field and its value, as files spell them and in their units.
/// Ordinary outcomes, such as "no route", are statuses.
class InputError : public std::invalid_argument {
 public:
  using std::invalid_argument::invalid_argument;
};

}  // namespace searoom
