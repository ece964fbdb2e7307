#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <utility>

namespace searoom::link {

/// Cuts a stream of bytes into lines. It keeps only the end of one that never ends.
class LineSplitter {
 public:
  void add(std::string_view bytes, const std::function<void(std::string_view)>& on_line) {
    constexpr std::size_t longest = 4096;  // gpsd's own messages are the longest.
    for (const char letter : bytes) {
      if (letter != '\n' && letter != '\r') {
        if (line_.size() >= longest) line_.erase(0, longest / 2);
        line_ += letter;
      } else if (!line_.empty()) {
        on_line(std::exchange(line_, {}));
      }
    }
  }

  /// Whether what is left ends as a sentence does. A datagram need not end its line.
  [[nodiscard]] bool has_checksum() const { return line_.size() > 3 && line_[line_.size() - 3] == '*'; }

 private:
  std::string line_;
};

}  // namespace searoom::link
