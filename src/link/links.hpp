#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "link/address.hpp"

namespace searoom::link {

enum class State { up, lost, slow };

struct Handlers {
  std::function<void(std::string_view line)> on_line;
  std::function<void(const Address& link, State state, const std::string& why)> on_state;
};

/// Some links and a clock on one thread. A link that is lost is opened again until it is back.
class Links {
 public:
  /// None of the addresses may be a file. Throws InputError if it cannot listen where it is to.
  Links(const std::vector<Address>& addresses, Handlers handlers);
  ~Links();

  /// To each link that takes orders, with a line end after each sentence. It never waits.
  void send(const std::vector<std::string>& sentences);
  /// Calls the task once, from run(), after that long on the wall clock.
  void after(double seconds, std::function<void()> task);
  /// Until stop(), Ctrl-C or SIGTERM. After that, a second signal ends the program.
  void run();
  void stop();

  /// That the first link listens on.
  [[nodiscard]] int port() const;

 private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace searoom::link
