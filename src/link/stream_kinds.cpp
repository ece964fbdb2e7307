// The ways to open a stream: a TCP client, a TCP server and a serial port.

#include <fmt/core.h>
#include <netinet/tcp.h>

#include <asio/connect.hpp>
#include <asio/ip/tcp.hpp>
#include <asio/post.hpp>
#include <asio/serial_port.hpp>

#include "link/stream.hpp"
#include "searoom/error.hpp"

namespace searoom::link {
namespace {

using asio::ip::tcp;

constexpr auto connect_patience = std::chrono::seconds(5);

/// Orders go out at once, few wait in the system's buffer, and a cable that is pulled is noticed within 10 s.
int tuned(tcp::socket& socket) {
  constexpr int send_buffer_bytes = 8192;
  constexpr int idle_s = 4;
  constexpr int probes = 3;
  constexpr int between_probes_s = 2;
  const int descriptor = socket.release();
  for (const auto [level, name, value] :
       std::to_array<std::array<int, 3>>({{IPPROTO_TCP, TCP_NODELAY, 1},
                                          {SOL_SOCKET, SO_SNDBUF, send_buffer_bytes},
                                          {SOL_SOCKET, SO_KEEPALIVE, 1},
                                          {IPPROTO_TCP, TCP_KEEPIDLE, idle_s},
                                          {IPPROTO_TCP, TCP_KEEPCNT, probes},
                                          {IPPROTO_TCP, TCP_KEEPINTVL, between_probes_s}})) {
    const int setting = value;
    setsockopt(descriptor, level, name, &setting, sizeof(setting));
  }
  return descriptor;
}

class TcpClient : public Stream {
 public:
  using Stream::Stream;

  void open() override {
    resolver_.async_resolve(address().place, std::to_string(address().number),
                            [this](const asio::error_code& error, const tcp::resolver::results_type& places) {
                              error ? fail(error.message()) : connect(places);
                            });
  }

 private:
  void connect(const tcp::resolver::results_type& places) {
    limit_.expires_after(connect_patience);
    limit_.async_wait([this](asio::error_code error) {
      if (!error) socket_.close(error);
    });
    asio::async_connect(socket_, places, [this](asio::error_code error, const tcp::endpoint& peer) {
      limit_.cancel();
      // On loopback, a client that retries a closed port can come to be connected to itself.
      if (!error && socket_.local_endpoint(error) == peer) error = asio::error::connection_refused;
      if (error) return fail(error == asio::error::operation_aborted ? "no answer" : error.message());
      adopt(tuned(socket_));
      if (address().kind == Address::Kind::gpsd) send("?WATCH={\"enable\":true,\"nmea\":true};\n");
    });
  }

  tcp::resolver resolver_{context()};
  tcp::socket socket_{context()};
  asio::steady_timer limit_{context()};
};

/// It has one peer: the one that came last.
class TcpServer : public Stream {
 public:
  TcpServer(asio::io_context& io, const Address& place, const Handlers& handlers)
      : Stream(io, place, handlers),
        acceptor_(io, tcp::resolver(io).resolve(place.place, std::to_string(place.number)).begin()->endpoint()) {}

  void open() override {
    if (std::exchange(is_accepting_, true)) return;
    acceptor_.async_accept([this](const asio::error_code& error, tcp::socket socket) {
      is_accepting_ = false;
      if (error) return fail(error.message());
      adopt(tuned(socket));
      open();
    });
  }

  [[nodiscard]] int port() const override { return acceptor_.local_endpoint().port(); }

 private:
  tcp::acceptor acceptor_;
  bool is_accepting_ = false;
};

class SerialLine : public Stream {
 public:
  using Stream::Stream;

  void open() override {
    asio::serial_port line(context());
    asio::error_code error;
    line.open(address().place, error);
    if (!error) line.set_option(asio::serial_port::baud_rate(address().number), error);
    error ? fail(error.message()) : adopt(dup(line.native_handle()));
  }
};

}  // namespace

std::unique_ptr<Link> open_stream(asio::io_context& context, const Address& address, const Handlers& handlers) try {
  std::unique_ptr<Stream> stream;
  if (address.kind == Address::Kind::tcp_listen) {
    stream = std::make_unique<TcpServer>(context, address, handlers);
  } else if (address.kind == Address::Kind::serial) {
    stream = std::make_unique<SerialLine>(context, address, handlers);
  } else {
    stream = std::make_unique<TcpClient>(context, address, handlers);
  }
  asio::post(context, [opening = stream.get()] { opening->open(); });
  return stream;
} catch (const std::system_error& error) {
  throw InputError(fmt::format("cannot listen on {}: {}", address.text, error.code().message()));
}

}  // namespace searoom::link
