#include <archive.h>
#include <archive_entry.h>

#include "io/ais/ais_fixture.hpp"
#include "io/text/lines.hpp"

namespace searoom::test {
namespace {

using testing::HasSubstr;

using PackedFiles = std::vector<std::pair<std::string, std::string>>;

/// `format` and `filter` are libarchive's names.
std::string packed(const PackedFiles& files, const char* format, const char* filter = nullptr) {
  std::string bytes(1U << 20U, '\0');
  std::size_t size = 0;
  archive* writer = archive_write_new();
  archive_write_set_format_by_name(writer, format);
  if (filter != nullptr) archive_write_add_filter_by_name(writer, filter);
  archive_write_set_bytes_in_last_block(writer, 1);
  archive_write_open_memory(writer, bytes.data(), bytes.size(), &size);
  for (const auto& [name, text] : files) {
    archive_entry* entry = archive_entry_new();
    archive_entry_set_pathname(entry, name.c_str());
    archive_entry_set_filetype(entry, AE_IFREG);
    archive_entry_set_size(entry, std::ssize(text));
    archive_write_header(writer, entry);
    archive_write_data(writer, text.data(), text.size());
    archive_entry_free(entry);
  }
  archive_write_free(writer);
  return bytes.substr(0, size);
}

std::string compressed(const std::string& text, const char* filter) { return packed({{"a", text}}, "raw", filter); }

std::string log_of(int count) {
  std::string log;
  for (int time = 0; time < count; ++time) log += tagged(1.7e9 + time, class_a(120, latitude_after(time), 20, 0, 0));
  return log;
}

TEST_F(Ais, PackingIsToldByContentAndDamageIsRefused) {
  const std::string log = log_of(2000);
  for (const std::string& bytes :
       {compressed(log, "gzip"), compressed(log, "zstd"), compressed(log, "bzip2"), compressed(log, "xz"),
        packed({{"day.nm4", log}}, "zip"), packed({{"day", log}}, "ustar"), packed({{"day", log}}, "gnutar", "gzip"),
        packed({{"day.gz", compressed(log, "gzip")}}, "pax", "zstd")}) {
    EXPECT_EQ(messages_in(bytes).size(), 2000);
    EXPECT_THAT(refusal([&] { messages_in(bytes.substr(0, bytes.size() * 2 / 3)); }), HasSubstr("damaged or cut off"));
  }
  for (std::string bytes : {compressed(log, "gzip"), packed({{"day", log}}, "ustar", "gzip")}) {
    bytes[bytes.size() - 6] ^= 1;  // In the checksum.
    EXPECT_THAT(refusal([&] { messages_in(bytes); }), HasSubstr("damaged or cut off"));
  }
  for (const char* filter : {"gzip", "zstd"})
    EXPECT_EQ(messages_in(compressed(log, filter) + compressed(log, filter)).size(), 4000) << filter;
}

TEST_F(Ais, EveryRecordingInAnArchiveIsReadAndOtherFilesAreNamed) {
  const PackedFiles files{{"README", "One row for each MMSI."},
                          {"__MACOSX/._a", log_of(1)},
                          {"logs/a", log_of(2)},
                          {"logs/b.gz", compressed(log_of(3), "gzip")},
                          {"c.zip", packed({{"c", header + "1,2025-06-15T12:00:00,57,20,,,,,\n"}}, "zip")}};
  for (const char* format : {"zip", "ustar"}) {
    EXPECT_EQ(messages_in(packed(files, format)).size(), 6);
    EXPECT_THAT(tally.text(), HasSubstr("1 files of the archive that are not AIS"));
    EXPECT_THAT(tally.text(), HasSubstr("; README: no header"));
  }
  EXPECT_THAT(refusal([&] {
                messages_in(packed({{"a/b", header + "1,45823.5,57,20,,,,,\n"}}, "zip"));
              }),
              HasSubstr("ais.txt: a/b: line 2"));
}

TEST_F(Ais, PackingHasALimitOfDepth) {
  std::string bytes = log_of(1);
  for (std::size_t i = 0; i < Unpacker::most_packings; ++i) bytes = packed({{"a", bytes}}, "zip");
  EXPECT_EQ(messages_in(bytes).size(), 1);
  EXPECT_THAT(refusal([&] { messages_in(compressed(bytes, "gzip")); }), HasSubstr("packed more than 4 times"));
}

TEST(Text, OneFileOfAnArchiveIsChosenByItsEnding) {
  Scratch scratch;
  EXPECT_EQ(Lines(scratch.write("a", packed({{"a.pdf", "no"}, {"b.csv", "yes"}}, "zip"))).next(), "yes");
  std::string zip = packed({{"a.pdf", "no"}, {"xx.csv", "yes"}}, "zip");
  const std::size_t name = zip.find("xx.csv");
  zip.replace(name, 2, "\xC3\xA5");
  zip[name - 23] |= 8;  // The flag for a name in UTF-8.
  EXPECT_EQ(Lines(scratch.write("a", zip)).next(), "yes");
  EXPECT_THAT(refusal([&] {
                Lines(scratch.write("a", packed({{"a.csv", "1"}, {"b.csv", "2"}}, "zip"))).next();
              }),
              HasSubstr("holds 2 files"));
}

}  // namespace
}  // namespace searoom::test
