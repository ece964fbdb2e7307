#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "io/text/byte_layer.hpp"

namespace searoom {

/// Whether a file in an archive or a folder is only what macOS adds to another.
bool is_mac_metadata(const std::string& name);

/// Streams a local file, or each file in an archive in turn. Compression and archives are told by content, and may lie
/// within each other. Nothing is written to disk. Every method throws InputError.
class Unpacker {
 public:
  static constexpr std::uint64_t most_bytes = std::uint64_t{64} << 30U;
  static constexpr std::size_t most_members = 100'000;
  /// Gzipped logs in a gzipped tar archive have three.
  static constexpr std::size_t most_packings = 4;

  explicit Unpacker(const std::filesystem::path& path);
  Unpacker(const Unpacker&) = delete;
  Unpacker& operator=(const Unpacker&) = delete;

  /// Moves to the first file, and then to the next; false at the end.
  bool next();
  /// Fills `bytes` unless the present file ends first, and gives how many there were.
  std::size_t read(std::span<char> bytes);

  /// The present file's name in its archive; empty if it is in none.
  [[nodiscard]] std::string member() const;
  /// For messages: the path, and the member if there is one.
  [[nodiscard]] std::string name() const;

 private:
  struct Level {
    std::unique_ptr<ByteLayer> layer;
    std::string member{};
  };

  void add_level(std::unique_ptr<ByteLayer> layer);
  /// Moves the innermost archive that has one to its next member.
  bool leave_file();
  /// Adds layers until the bytes are plain. False if that ends in an archive, which is then before its first member.
  bool unpack_file();
  [[noreturn]] void fail(const UnreadableBytes& damage) const;

  std::string path_;
  std::vector<Level> levels_;  ///< From the file on disk inwards.
  bool has_begun_ = false;
  std::size_t members_ = 0;
  std::array<std::uint64_t, most_packings + 1> sizes_{};  ///< Of all that has been read at each level.
};

}  // namespace searoom
