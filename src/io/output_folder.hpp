#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace searoom {

struct NamedText {
  std::string name;
  std::string text;
};

/// Throws InputError unless the folder exists or can be made, and can be written to. Changes nothing.
void require_writable(const std::filesystem::path& folder);

/// Throws InputError if a file of one of those names in the folder would replace one of the sources.
void require_spared(const std::vector<std::filesystem::path>& sources, const std::filesystem::path& folder,
                    const std::vector<std::string>& names);

/// Writes every file under a temporary name first, and only then gives them their own, in order. If any cannot be
/// written, throws std::runtime_error and leaves the folder as it was. The `outdated` files are removed.
void write_together(const std::filesystem::path& folder, const std::vector<NamedText>& files,
                    const std::vector<std::string>& outdated = {});

}  // namespace searoom
