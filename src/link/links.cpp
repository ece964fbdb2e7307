#include "link/links.hpp"

#include <asio/signal_set.hpp>
#include <asio/steady_timer.hpp>
#include <csignal>

#include "link/link.hpp"

namespace searoom::link {

struct Links::Parts {
  Handlers handlers;
  asio::io_context context;
  asio::signal_set signals{context, SIGINT, SIGTERM};
  std::vector<std::unique_ptr<Link>> links;
  std::vector<Link*> takers;  ///< Of orders.
};

Links::Links(const std::vector<Address>& addresses, Handlers handlers) : parts_(std::make_unique<Parts>()) {
  // A peer that has gone shows as a failed write.
  std::signal(SIGPIPE, SIG_IGN);
  Parts& parts = *parts_;
  parts.handlers = std::move(handlers);
  for (const Address& address : addresses) {
    const bool is_udp = address.kind == Address::Kind::udp || address.kind == Address::Kind::udp_to;
    parts.links.push_back((is_udp ? open_datagrams : open_stream)(parts.context, address, parts.handlers));
    if (address.takes_orders()) parts.takers.push_back(parts.links.back().get());
  }
}

Links::~Links() = default;

void Links::send(const std::vector<std::string>& sentences) {
  if (sentences.empty()) return;
  std::string text;
  for (const std::string& sentence : sentences) text += sentence + "\r\n";
  for (Link* link : parts_->takers) link->send(text);
}

void Links::after(double seconds, std::function<void()> task) {
  const auto timer = std::make_shared<asio::steady_timer>(
      parts_->context, std::chrono::microseconds(static_cast<std::int64_t>(seconds * 1e6)));
  timer->async_wait([timer, task = std::move(task)](const asio::error_code& error) {
    if (!error) task();
  });
}

void Links::run() {
  parts_->signals.async_wait([this](const asio::error_code& /*error*/, int /*signal*/) { stop(); });
  parts_->context.run();
  parts_->signals.clear();
}

void Links::stop() { parts_->context.stop(); }

int Links::port() const { return parts_->links.front()->port(); }

}  // namespace searoom::link
