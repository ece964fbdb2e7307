#pragma once

#include <functional>
#include <string>
#include <vector>

#include "io/text/lines.hpp"

namespace searoom {

/// The members of a JSON object that are text, numbers or flags, all as text. Null is empty, and a list of such values
/// has one on each line.
struct JsonRecord {
  std::vector<std::string> keys;
  std::vector<std::string> values;
};

using JsonVisitor = std::function<void(const JsonRecord&)>;

/// Streams JSON documents of any size, one after another, and visits each object at any depth when it ends. Throws
/// InputError.
void read_json_documents(Lines& lines, const JsonVisitor& visit);

/// The same for a file with a document on each line. Gives the number of lines that are not valid JSON.
std::size_t read_json_lines(Lines& lines, const JsonVisitor& visit);

}  // namespace searoom
