#include "io/text/byte_layer.hpp"

#include <archive.h>
#include <archive_entry.h>
#include <zlib.h>

#include <algorithm>
#include <array>
#include <clocale>
#include <exception>
#include <fstream>
#include <vector>

namespace searoom {
namespace {

constexpr std::size_t packed_chunk_bytes = 1U << 16U;
/// A tar archive's mark comes latest, within its first block of this size.
constexpr std::size_t telling_bytes = 512;

/// `problem` is a library's, and may be null.
[[noreturn]] void throw_damaged(const char* problem) {
  throw UnreadableBytes(std::string("the file is damaged or cut off: ") +
                        (problem != nullptr ? problem : "it ends too soon"));
}

class FileLayer final : public ByteLayer {
 public:
  explicit FileLayer(std::ifstream file) : file_(std::move(file)) {}

 private:
  std::size_t read_some(std::span<char> bytes) override {
    file_.read(bytes.data(), std::ssize(bytes));
    if (file_.bad()) throw UnreadableBytes("the disk gives an error");
    return file_.gcount();
  }

  std::ifstream file_;
};

/// libarchive reads gzip too, but does not verify its checksum.
class GzipLayer final : public ByteLayer {
 public:
  explicit GzipLayer(ByteLayer& below) : below_(below) {
    constexpr int with_gzip_header = 16;
    if (inflateInit2(&stream_, MAX_WBITS + with_gzip_header) != Z_OK) throw std::bad_alloc();
  }
  ~GzipLayer() override { inflateEnd(&stream_); }

 private:
  std::size_t read_some(std::span<char> bytes) override {
    const auto wanted = static_cast<uInt>(std::min(bytes.size(), packed_chunk_bytes));
    stream_.next_out = reinterpret_cast<Bytef*>(bytes.data());
    stream_.avail_out = wanted;
    while (stream_.avail_out == wanted) {
      if (stream_.avail_in == 0) {
        stream_.next_in = reinterpret_cast<Bytef*>(packed_.data());
        stream_.avail_in = static_cast<uInt>(below_.read(packed_));
      }
      if (stream_.avail_in == 0 && is_between_streams_) break;
      if (is_between_streams_ && *stream_.next_in == 0) {  // Tapes and some programs pad a file with zeros.
        ++stream_.next_in;
        --stream_.avail_in;
        continue;
      }
      const int status = inflate(&stream_, Z_NO_FLUSH);
      if (status != Z_OK && status != Z_STREAM_END) throw_damaged(stream_.msg);
      // A logger that appends to a file writes one stream after another.
      is_between_streams_ = status == Z_STREAM_END;
      if (is_between_streams_) inflateReset(&stream_);
    }
    return wanted - stream_.avail_out;
  }

  ByteLayer& below_;
  std::vector<char> packed_ = std::vector<char>(packed_chunk_bytes);
  z_stream stream_{};
  bool is_between_streams_ = false;
};

struct Packing {
  std::size_t offset;
  std::string_view mark;
  int (*enable)(archive*);
  bool is_archive;
};

constexpr std::array<Packing, 8> packings{{{257, {"ustar\0", 6}, archive_read_support_format_tar, true},
                                           {257, {"ustar  \0", 8}, archive_read_support_format_tar, true},
                                           {0, "PK\x03\x04", archive_read_support_format_zip_streamable, true},
                                           {0, "PK\x05\x06", archive_read_support_format_zip_streamable, true},
                                           {0, "\x28\xB5\x2F\xFD", archive_read_support_filter_zstd, false},
                                           {1, "\x2A\x4D\x18", archive_read_support_filter_zstd, false},  // pzstd's
                                           {4, "1AY&SY", archive_read_support_filter_bzip2, false},
                                           {0, "\3757zXZ", archive_read_support_filter_xz, false}}};

class LibarchiveLayer final : public ByteLayer {
 public:
  LibarchiveLayer(ByteLayer& below, const Packing& packing) : below_(below), is_archive_(packing.is_archive) {
    if (!archive_) throw std::bad_alloc();
    // Any other answer means that libarchive would run a program to do it.
    if (packing.enable(archive_.get()) != ARCHIVE_OK)
      throw UnreadableBytes("this system's libarchive cannot unpack it");
    archive_read_support_format_empty(archive_.get());
    if (!is_archive_) archive_read_support_format_raw(archive_.get());
    check(archive_read_open(archive_.get(), this, nullptr, feed, nullptr) == ARCHIVE_OK);
    // To libarchive, a compressed file is an archive with one member.
    if (!is_archive_) next_entry();
  }

  [[nodiscard]] bool is_archive() const override { return is_archive_; }

 private:
  /// An exception must not pass through the C library, so it is kept for `check`.
  static la_ssize_t feed(archive* /*archive*/, void* layer, const void** bytes) {
    auto& self = *static_cast<LibarchiveLayer*>(layer);
    try {
      *bytes = self.packed_.data();
      return static_cast<la_ssize_t>(self.below_.read(self.packed_));
    } catch (...) {
      self.error_below_ = std::current_exception();
      return ARCHIVE_FATAL;
    }
  }

  void check(bool is_sound) const {
    if (error_below_) std::rethrow_exception(error_below_);
    if (is_sound) return;
    throw_damaged(archive_error_string(archive_.get()));
  }

  void next_entry() {
    // libarchive gives names in the thread's locale, and none at all if that cannot spell them.
    static auto* const utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
    auto* const usual = uselocale(utf8);
    const int status = archive_read_next_header(archive_.get(), &entry_);
    uselocale(usual);
    // A warning is about the encoding of a name.
    check(status == ARCHIVE_OK || status == ARCHIVE_WARN || status == ARCHIVE_EOF);
    if (status == ARCHIVE_EOF) entry_ = nullptr;
  }

  std::optional<std::string> open_member() override {
    if (!is_archive_) return std::nullopt;
    for (next_entry(); entry_ != nullptr; next_entry()) {
      if (archive_entry_filetype(entry_) != AE_IFREG) continue;
      const char* name = archive_entry_pathname(entry_);
      return name != nullptr ? name : "a file whose name cannot be read";
    }
    return std::nullopt;
  }

  std::size_t read_some(std::span<char> bytes) override {
    if (entry_ != nullptr && archive_entry_is_encrypted(entry_) != 0) throw UnreadableBytes("it needs a password");
    const la_ssize_t count = entry_ != nullptr ? archive_read_data(archive_.get(), bytes.data(), bytes.size()) : 0;
    check(count >= 0);
    return count;
  }

  ByteLayer& below_;
  bool is_archive_;
  std::vector<char> packed_ = std::vector<char>(packed_chunk_bytes);
  std::exception_ptr error_below_;
  std::unique_ptr<archive, int (*)(archive*)> archive_{archive_read_new(), archive_read_free};
  archive_entry* entry_ = nullptr;
};

}  // namespace

std::size_t ByteLayer::read(std::span<char> bytes) {
  std::size_t count = head_.copy(bytes.data(), bytes.size());
  head_.erase(0, count);
  while (count < bytes.size()) {
    const std::size_t more = read_some(bytes.subspan(count));
    if (more == 0) break;
    if (meter_) meter_(more);
    count += more;
  }
  return count;
}

std::string_view ByteLayer::head() {
  std::string bytes(telling_bytes, '\0');
  bytes.resize(read(bytes));
  head_ = std::move(bytes);
  return head_;
}

std::optional<std::string> ByteLayer::next_member() {
  head_.clear();
  return open_member();
}

std::unique_ptr<ByteLayer> file_layer(const std::filesystem::path& path) {
  std::ifstream file(path, std::ios::binary);
  return file ? std::make_unique<FileLayer>(std::move(file)) : nullptr;
}

std::unique_ptr<ByteLayer> unpacking_layer(ByteLayer& below) {
  const std::string_view head = below.head();
  if (head.starts_with("\x1F\x8B")) return std::make_unique<GzipLayer>(below);
  for (const Packing& packing : packings) {
    if (head.size() > packing.offset && head.substr(packing.offset).starts_with(packing.mark))
      return std::make_unique<LibarchiveLayer>(below, packing);
  }
  return nullptr;
}

}  // namespace searoom
