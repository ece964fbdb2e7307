#include "io/text/unpacker.hpp"

#include <fmt/core.h>

#include <array>
#include <utility>

#include "io/files.hpp"
#include "io/text/encoding.hpp"
#include "io/text/values.hpp"
#include "searoom/error.hpp"

namespace searoom {

bool is_mac_metadata(const std::string& name) {
  return name.find("__MACOSX/") != std::string::npos ||
         std::filesystem::path(name).filename().string().starts_with("._");
}

Unpacker::Unpacker(const std::filesystem::path& path) : path_(path.string()) {
  require_file(path);
  auto file = file_layer(path);
  if (!file) throw InputError(fmt::format("{}: cannot be opened", path_));
  add_level(std::move(file));
}

void Unpacker::add_level(std::unique_ptr<ByteLayer> layer) {
  layer->set_meter([this, &size = sizes_.at(levels_.size())](std::size_t count) {
    size += count;
    if (size > most_bytes) throw InputError(fmt::format("{}: it has more than {} bytes", path_, most_bytes));
  });
  levels_.push_back({std::move(layer)});
}

bool Unpacker::next() {
  try {
    if (!std::exchange(has_begun_, true) && unpack_file()) return true;
    while (leave_file()) {
      if (!is_mac_metadata(levels_.back().member) && unpack_file()) return true;
    }
    return false;
  } catch (const UnreadableBytes& damage) {
    fail(damage);
  }
}

bool Unpacker::leave_file() {
  while (!levels_.empty()) {
    Level& level = levels_.back();
    if (auto member = level.layer->next_member()) {
      if (++members_ > most_members)
        throw InputError(fmt::format("{}: it holds more than {} files", path_, most_members));
      level.member = std::move(*member);
      return true;
    }
    const bool was_archive = level.layer->is_archive();
    levels_.pop_back();
    // The checksum of a compressed archive comes after its last member and some padding.
    std::array<char, 4096> rest{};
    while (was_archive && read(rest) > 0) {
    }
  }
  return false;
}

bool Unpacker::unpack_file() {
  while (auto layer = unpacking_layer(*levels_.back().layer)) {
    if (levels_.size() > most_packings)
      throw InputError(fmt::format("{}: it is packed more than {} times over", name(), most_packings));
    add_level(std::move(layer));
    if (levels_.back().layer->is_archive()) return false;
  }
  return true;
}

std::size_t Unpacker::read(std::span<char> bytes) {
  try {
    return levels_.empty() ? 0 : levels_.back().layer->read(bytes);
  } catch (const UnreadableBytes& damage) {
    fail(damage);
  }
}

std::string Unpacker::member() const {
  constexpr std::size_t longest_shown = 200;
  std::string text;
  for (const Level& level : levels_) {
    if (!level.member.empty()) text += (text.empty() ? "" : "/") + printable(level.member.substr(0, longest_shown));
  }
  return text;
}

std::string Unpacker::name() const { return member().empty() ? path_ : fmt::format("{}: {}", path_, member()); }

void Unpacker::fail(const UnreadableBytes& damage) const {
  throw InputError(fmt::format("{}: {}", name(), printable(trimmed(damage.what()))));
}

}  // namespace searoom
