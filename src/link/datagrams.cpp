// UDP. A link either listens or sends, so that nothing goes to an address that the user did not give.

#include <fmt/core.h>

#include <asio/ip/udp.hpp>

#include "link/line_splitter.hpp"
#include "link/link.hpp"
#include "searoom/error.hpp"

namespace searoom::link {
namespace {

using asio::ip::udp;

class UdpListener : public Link {
 public:
  UdpListener(asio::io_context& context, const udp::endpoint& place, const Handlers& handlers)
      : handlers_(handlers), socket_(context, place.protocol()) {
    // A chart plotter on the same machine may listen to the same broadcast.
    socket_.set_option(udp::socket::reuse_address(true));
    socket_.bind(place);
    receive();
  }

  void send(std::string_view /*text*/) override {}

 private:
  void receive() {
    socket_.async_receive(asio::buffer(buffer_), [this](const asio::error_code& error, std::size_t size) {
      if (error == asio::error::operation_aborted) return;
      lines_.add({buffer_.data(), size}, handlers_.on_line);
      if (lines_.has_checksum()) lines_.add("\n", handlers_.on_line);
      receive();
    });
  }

  const Handlers& handlers_;
  udp::socket socket_;
  std::vector<char> buffer_ = std::vector<char>(1U << 16U);
  LineSplitter lines_;
};

class UdpSender : public Link {
 public:
  UdpSender(asio::io_context& context, const udp::endpoint& place) : socket_(context, place.protocol()), place_(place) {
    socket_.set_option(udp::socket::broadcast(true));
    socket_.non_blocking(true);
  }

  void send(std::string_view text) override {
    asio::error_code ignored;
    socket_.send_to(asio::buffer(text.data(), text.size()), place_, 0, ignored);
  }

 private:
  udp::socket socket_;
  udp::endpoint place_;
};

}  // namespace

std::unique_ptr<Link> open_datagrams(asio::io_context& context, const Address& address, const Handlers& handlers) try {
  const udp::endpoint place =
      udp::resolver(context).resolve(address.place, std::to_string(address.number)).begin()->endpoint();
  if (address.kind == Address::Kind::udp_to) return std::make_unique<UdpSender>(context, place);
  return std::make_unique<UdpListener>(context, place, handlers);
} catch (const std::system_error& error) {
  throw InputError(fmt::format("cannot open {}: {}", address.text, error.code().message()));
}

}  // namespace searoom::link
