#include "io/disk_store.hpp"

#include <gmock/gmock.h>

#include <cstdlib>
#include <thread>

#include "support.hpp"

namespace searoom::test {
namespace {

class BoundedCache : public testing::Test {
 protected:
  void TearDown() override { unsetenv("SEAROOM_CACHE_MB"); }

  /// Writes a file that was last used that long ago.
  void put(const std::string& name, int hours_ago, std::size_t bytes = 100) {
    std::filesystem::last_write_time(scratch.write(name, std::string(bytes, 'x')),
                                     std::filesystem::file_time_type::clock::now() - std::chrono::hours(hours_ago));
  }

  [[nodiscard]] std::string listing() const {
    std::vector<std::string> names;
    for (const auto& entry : std::filesystem::directory_iterator(scratch.path())) {
      names.push_back(entry.path().filename().string());
    }
    std::ranges::sort(names);
    std::string text;
    for (const std::string& name : names) text += (text.empty() ? "" : " ") + name;
    return text;
  }

  Scratch scratch;
  const std::string content = std::string(100, 'x');
};

TEST_F(BoundedCache, DropsWhatWasUsedLeastRecently) {
  put("a.lattice", 3);
  put("b.lattice", 2);
  put("c.lattice", 1);
  DiskStore disk(scratch.path(), 300);
  EXPECT_EQ(disk.load("a"), content);
  disk.save("d", content);
  EXPECT_EQ(listing(), "a.lattice c.lattice d.lattice");
}

TEST_F(BoundedCache, KeepsTheNewFileThoughOthersAreDatedLater) {
  put("a.lattice", -1);
  DiskStore(scratch.path(), 100).save("b", content);
  EXPECT_EQ(listing(), "b.lattice");
}

TEST_F(BoundedCache, AFileTooLargeToKeepPushesNothingOut) {
  put("a.lattice", 1);
  DiskStore(scratch.path(), 150).save("b", content + content);
  EXPECT_EQ(listing(), "a.lattice");
}

TEST_F(BoundedCache, NeitherCountsNorRemovesOtherFiles) {
  put("notes.txt", 0, 1000);
  put("a.lattice.bak", 9);
  put("a.lattice", 1);
  std::filesystem::create_directory(scratch.path() / "folder.lattice");
  std::filesystem::create_symlink("notes.txt", scratch.path() / "link.lattice");
  DiskStore(scratch.path(), 200).save("b", content);
  EXPECT_EQ(listing(), "a.lattice a.lattice.bak b.lattice folder.lattice link.lattice notes.txt");
  DiskStore(scratch.path(), 0).save("c", content);
  EXPECT_EQ(listing(), "a.lattice.bak folder.lattice link.lattice notes.txt");
}

TEST_F(BoundedCache, StoresThatShareAFolderReadWholeFilesAndKeepTheBound) {
  const auto hammer = [&](const std::string& prefix) {
    DiskStore disk(scratch.path(), 300);
    for (int i = 0; i < 100; ++i) {
      disk.save(prefix + std::to_string(i), content);
      EXPECT_EQ(disk.load("a" + std::to_string(i)).value_or(content), content);
    }
  };
  std::thread other(hammer, "a");
  hammer("b");
  other.join();
  EXPECT_LE(std::distance(std::filesystem::directory_iterator(scratch.path()), {}), 3);
}

TEST_F(BoundedCache, RefusesAMalformedLimit) {
  for (const std::string value : {"1GB", "-1", "1.5", "lots", "99999999999999999999"}) {
    setenv("SEAROOM_CACHE_MB", value.c_str(), 1);
    EXPECT_THAT(refusal(default_store), testing::StartsWith("SEAROOM_CACHE_MB is \"" + value + "\"; expected"));
  }
  for (const char* value : {"", "0", "250"}) {
    setenv("SEAROOM_CACHE_MB", value, 1);
    EXPECT_EQ(refusal(default_store), "");
  }
}

}  // namespace
}  // namespace searoom::test
