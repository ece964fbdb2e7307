#include "link/view_server.hpp"

#include <fmt/core.h>
#include <httplib.h>

#include "searoom/error.hpp"

namespace searoom::link {
namespace {

/// A browser that stalls holds one of the server's threads for no longer than this.
constexpr int browser_patience_s = 2;
/// A state that has not been renewed for this long is not given out, so that the page shows that it is old.
constexpr auto state_life = std::chrono::seconds(10);
constexpr int forbidden = 403;
constexpr int not_allowed = 405;
constexpr int unavailable = 503;

bool is_loopback(std::string_view host) {
  const bool is_numeric = host.find_first_not_of("0123456789.") == std::string_view::npos;
  return host == "localhost" || host == "::1" || host == "[::1]" || (is_numeric && host.starts_with("127."));
}

/// A page of another site can have its own name point at loopback, and so read what is served there.
bool names_loopback(const httplib::Request& request) {
  const std::string host = request.get_header_value("Host");
  return is_loopback(host.ends_with(']') ? host : host.substr(0, host.rfind(':')));
}

}  // namespace

struct ViewServer::Parts {
  httplib::Server server;
  std::thread thread;
  std::atomic<bool> has_ended = false;
  std::mutex mutex;
  std::string state;
  std::chrono::steady_clock::time_point expires;
};

ViewServer::ViewServer(const Address& address, std::string page) : parts_(std::make_unique<Parts>()) {
  using Request = httplib::Request;
  using Response = httplib::Response;
  using Handled = httplib::Server::HandlerResponse;
  Parts& parts = *parts_;
  httplib::Server& server = parts.server;
  // The library's default would share the port with another server.
  server.set_socket_options([](int socket) {
    const int yes = 1;
    setsockopt(socket, SOL_SOCKET, SO_REUSEADDR, &yes, sizeof(yes));
  });
  server.set_keep_alive_max_count(1).set_keep_alive_timeout(browser_patience_s);
  server.set_read_timeout(browser_patience_s, 0).set_write_timeout(browser_patience_s, 0);
  server.set_default_headers({{"Cache-Control", "no-store"}, {"X-Content-Type-Options", "nosniff"}});
  server.set_pre_routing_handler([is_private = is_loopback(address.place)](const Request& request, Response& response) {
    const bool reads = request.method == "GET" || request.method == "HEAD";
    if (reads && (!is_private || names_loopback(request))) return Handled::Unhandled;
    response.status = reads ? forbidden : not_allowed;
    return Handled::Handled;
  });
  server.Get("/", [page = std::move(page)](const Request& /*request*/, Response& response) {
    response.set_content(page, "text/html; charset=utf-8");
  });
  server.Get("/state\\.json", [&parts](const Request& /*request*/, Response& response) {
    const std::lock_guard lock(parts.mutex);
    if (std::chrono::steady_clock::now() < parts.expires) return response.set_content(parts.state, "application/json");
    response.status = unavailable;
  });

  const char* host = address.place.c_str();
  int port = address.number;
  if (port == 0) {
    port = server.bind_to_any_port(host);
  } else if (!server.bind_to_port(host, port)) {
    port = -1;
  }
  if (port < 0)
    throw InputError(fmt::format("the view cannot listen on {}:{}; is the port in use?", host, address.number));
  const bool is_v6 = address.place.find(':') != std::string::npos;
  url_ = fmt::format("http://{}:{}/", is_v6 ? "[" + address.place + "]" : address.place, port);
  parts.thread = std::thread([&parts] {
    parts.server.listen_after_bind();
    parts.has_ended = true;
  });
}

// A server that has not begun to listen ignores being stopped.
ViewServer::~ViewServer() {
  while (!parts_->server.is_running() && !parts_->has_ended) std::this_thread::yield();
  parts_->server.stop();
  parts_->thread.join();
}

void ViewServer::publish(std::string state) {
  const std::lock_guard lock(parts_->mutex);
  parts_->state = std::move(state);
  parts_->expires = std::chrono::steady_clock::now() + state_life;
}

}  // namespace searoom::link
