#pragma once

#include <string>
#include <string_view>

namespace searoom::link {

/// Where NMEA comes from or goes to. docs/live.md has the forms.
struct Address {
  enum class Kind { tcp, tcp_listen, udp, udp_to, gpsd, serial, file };

  Kind kind = Kind::file;
  std::string text{};   ///< As it was given.
  std::string place{};  ///< A host, or a path.
  int number = 0;       ///< A port, or a baud rate.

  [[nodiscard]] bool takes_orders() const { return kind != Kind::udp && kind != Kind::gpsd && kind != Kind::file; }
};

/// Throws InputError, which names the flag.
Address address_in(std::string_view flag, const std::string& text);

/// From PORT or HOST:PORT. Without a host it is loopback, and the port 0 is any that is free. Throws InputError.
Address listening_address(std::string_view flag, const std::string& text);

}  // namespace searoom::link
