#pragma once

#include <asio/io_context.hpp>
#include <memory>

#include "link/links.hpp"

namespace searoom::link {

/// One link. It runs on the context's thread, and must outlive the context's run.
class Link {
 public:
  Link() = default;
  Link(const Link&) = delete;
  Link& operator=(const Link&) = delete;
  virtual ~Link() = default;

  /// Never waits. What cannot go out soon is dropped.
  virtual void send(std::string_view text) = 0;
  /// The port that it listens on, if it does.
  [[nodiscard]] virtual int port() const { return 0; }
};

// Each keeps a reference to the handlers, and throws InputError if it cannot listen where it is to.
std::unique_ptr<Link> open_stream(asio::io_context& context, const Address& address, const Handlers& handlers);
std::unique_ptr<Link> open_datagrams(asio::io_context& context, const Address& address, const Handlers& handlers);

}  // namespace searoom::link
