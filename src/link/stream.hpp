#pragma once

#include <asio/posix/stream_descriptor.hpp>
#include <asio/steady_timer.hpp>

#include "link/line_splitter.hpp"
#include "link/link.hpp"

namespace searoom::link {

/// A link that is a stream of bytes while it is open. Its kinds differ only in how they open it.
class Stream : public Link {
 public:
  Stream(asio::io_context& context, Address address, const Handlers& handlers)
      : address_(std::move(address)),
        context_(context),
        handlers_(handlers),
        stream_(context),
        retry_(context),
        patience_(context) {}

  void send(std::string_view text) override;
  /// Ends in a call of adopt() or fail(), now or later.
  virtual void open() = 0;

 protected:
  /// Takes over an open descriptor, in place of any that it has.
  void adopt(int descriptor);
  /// Closes it, and opens it again after a pause.
  void fail(const std::string& why);

  [[nodiscard]] const Address& address() const { return address_; }
  [[nodiscard]] asio::io_context& context() const { return context_; }

 private:
  void close();
  void read();
  void write();
  void drop_unsent();
  void tell(State state, const std::string& why = "");

  Address address_;
  asio::io_context& context_;
  const Handlers& handlers_;
  asio::posix::stream_descriptor stream_;
  asio::steady_timer retry_;
  asio::steady_timer patience_;
  /// Counts the descriptors that it has had, so that what comes late from an old one is ignored.
  unsigned generation_ = 0;
  std::array<char, 4096> buffer_{};
  LineSplitter lines_;
  std::string unsent_;
  bool is_blocked_ = false;
  std::optional<State> state_;
};

}  // namespace searoom::link
