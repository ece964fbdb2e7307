#include "link/stream.hpp"

namespace searoom::link {
namespace {

constexpr auto retry_pause = std::chrono::milliseconds(500);
/// Orders that have waited this long, or pile up beyond this size, are worse than none.
constexpr auto longest_unsent = std::chrono::seconds(3);
constexpr std::size_t most_unsent_bytes = 1U << 18U;

}  // namespace

void Stream::tell(State state, const std::string& why) {
  if (std::exchange(state_, state) != state) handlers_.on_state(address_, state, why);
}

void Stream::close() {
  asio::error_code ignored;
  stream_.close(ignored);
  patience_.cancel();
  ++generation_;
  lines_ = {};
  unsent_.clear();
  is_blocked_ = false;
}

void Stream::adopt(int descriptor) {
  close();
  asio::error_code error;
  stream_.assign(descriptor, error);
  if (!error) stream_.non_blocking(true, error);
  if (error) return fail(error.message());
  read();
  state_.reset();
  tell(State::up);
}

void Stream::fail(const std::string& why) {
  close();
  retry_.expires_after(retry_pause);
  retry_.async_wait([this](const asio::error_code& error) {
    if (!error) open();
  });
  tell(State::lost, why);
}

void Stream::read() {
  stream_.async_read_some(asio::buffer(buffer_),
                          [this, generation = generation_](const asio::error_code& error, std::size_t size) {
                            if (generation != generation_) return;
                            if (error)
                              return fail(error == asio::error::eof ? "closed by the other end" : error.message());
                            lines_.add({buffer_.data(), size}, handlers_.on_line);
                            read();
                          });
}

void Stream::send(std::string_view text) {
  if (!stream_.is_open()) return;
  if (is_blocked_ && (state_ == State::slow || unsent_.size() > most_unsent_bytes)) return;
  unsent_ += text;
  if (!is_blocked_) write();
}

// A failure is left to the read, which sees it too, so that all that has come in is heard first.
void Stream::write() {
  asio::error_code error;
  unsent_.erase(0, stream_.write_some(asio::buffer(unsent_), error));
  if (error && error != asio::error::would_block) unsent_.clear();
  const bool was_blocked = std::exchange(is_blocked_, !unsent_.empty());
  if (!is_blocked_) {
    if (was_blocked) patience_.cancel();
    return;
  }
  stream_.async_wait(asio::posix::stream_descriptor::wait_write,
                     [this, generation = generation_](const asio::error_code&) {
                       if (generation != generation_) return;
                       write();
                       if (!is_blocked_) tell(State::up);
                     });
  if (was_blocked) return;
  patience_.expires_after(longest_unsent);
  patience_.async_wait([this](const asio::error_code& cancelled) {
    if (!cancelled && is_blocked_) drop_unsent();
  });
}

void Stream::drop_unsent() {
  // A sentence that has been begun is finished.
  unsent_.erase(std::min(unsent_.size() - 1, unsent_.find('\n')) + 1);
  tell(State::slow);
}

}  // namespace searoom::link
