#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>

namespace searoom {

/// Why bytes cannot be read or unpacked. Whoever catches it knows the name of the file.
class UnreadableBytes : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Bytes that come from a file, or from unpacking the layer below. Reading throws UnreadableBytes.
class ByteLayer {
 public:
  ByteLayer() = default;
  ByteLayer(const ByteLayer&) = delete;
  ByteLayer& operator=(const ByteLayer&) = delete;
  virtual ~ByteLayer() = default;

  /// Fills `bytes` unless the end comes first, and gives how many there were.
  std::size_t read(std::span<char> bytes);
  /// The first bytes, enough to tell their kind. They are still to be read. Call it before `read`.
  std::string_view head();

  /// `meter` is told of all bytes that come out of this layer, also those that the layer above passes over.
  void set_meter(std::function<void(std::size_t)> meter) { meter_ = std::move(meter); }

  /// An archive has no bytes until it is moved to its first member.
  [[nodiscard]] virtual bool is_archive() const { return false; }
  /// Moves to an archive's next file and gives its name; none at the end, or if this is no archive.
  std::optional<std::string> next_member();

 private:
  /// Gives 0 only at the end.
  virtual std::size_t read_some(std::span<char> bytes) = 0;
  virtual std::optional<std::string> open_member() { return std::nullopt; }

  std::string head_;
  std::function<void(std::size_t)> meter_;
};

/// Null if the file cannot be opened.
std::unique_ptr<ByteLayer> file_layer(const std::filesystem::path& path);

/// The layer that unpacks `below`, if its bytes are gzip, zstd, bzip2, xz, zip or tar; otherwise null.
std::unique_ptr<ByteLayer> unpacking_layer(ByteLayer& below);

}  // namespace searoom
