#include "link/address.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <optional>

#include "io/text/nmea.hpp"
#include "io/text/values.hpp"
#include "searoom/error.hpp"

namespace searoom::link {
namespace {

using Kind = Address::Kind;

constexpr int last_port = 65'535;
constexpr int gpsd_port = 2947;
/// NMEA 0183's own. AIS equipment runs at 38,400.
constexpr int usual_baud = 4800;
constexpr std::string_view loopback = "127.0.0.1";

constexpr auto schemes = std::to_array<std::pair<std::string_view, Kind>>({{"tcp", Kind::tcp},
                                                                           {"tcplisten", Kind::tcp_listen},
                                                                           {"udp", Kind::udp},
                                                                           {"udpto", Kind::udp_to},
                                                                           {"gpsd", Kind::gpsd},
                                                                           {"serial", Kind::serial},
                                                                           {"file", Kind::file}});

/// From HOST:PORT, [IPV6]:PORT, :PORT or PORT. False if it is none of those.
bool read_host(std::string_view text, std::optional<int> usual_port, Address& address) {
  if (text.ends_with('/')) text.remove_suffix(1);
  const std::size_t colon = text.ends_with(']') ? std::string_view::npos : text.rfind(':');
  const bool is_port_alone = nmea::integer_of(text) >= 0;
  std::string_view host = is_port_alone ? "" : text.substr(0, colon);
  if (host.starts_with('[') && host.ends_with(']')) host = host.substr(1, host.size() - 2);
  address.place = host.empty() ? loopback : host;
  const bool has_port = is_port_alone || colon != std::string_view::npos;
  address.number = has_port ? nmea::integer_of(text.substr(colon + 1)) : usual_port.value_or(-1);
  return address.number >= 0 && address.number <= last_port && host.find_first_of("/ @") == std::string_view::npos;
}

/// From DEVICE or DEVICE?baud=RATE.
bool read_device(std::string_view text, Address& address) {
  constexpr std::string_view rate_mark = "?baud=";
  constexpr std::array rates{1200, 2400, 4800, 9600, 19'200, 38'400, 57'600, 115'200, 230'400};
  const std::size_t mark = text.find(rate_mark);
  address.place = text.substr(0, mark);
  address.number = mark == std::string_view::npos ? usual_baud : nmea::integer_of(text.substr(mark + rate_mark.size()));
  return !address.place.empty() && address.place.find('?') == std::string::npos &&
         std::ranges::count(rates, address.number) > 0;
}

}  // namespace

Address address_in(std::string_view flag, const std::string& text) {
  const auto refusal = [&](std::string_view expected) {
    return InputError(fmt::format("{} is \"{}\"; expected {}", flag, text, expected));
  };
  std::string_view rest = trimmed(text);
  Address address{rest.starts_with("/dev/") && rest != "/dev/stdin" ? Kind::serial : Kind::file, std::string(rest)};
  if (const std::size_t mark = rest.find("://"); mark != std::string_view::npos) {
    const auto* const scheme =
        std::ranges::find(schemes, plain(rest.substr(0, mark)), [](const auto& one) { return one.first; });
    if (scheme == schemes.end())
      throw refusal("tcp://, tcp-listen://, udp://, udp-to://, gpsd://, serial:// or a file");
    address.kind = scheme->second;
    rest.remove_prefix(mark + 3);
  }
  if (address.kind == Kind::file) {
    address.place = rest;
  } else if (address.kind == Kind::serial) {
    if (!read_device(rest, address))
      throw refusal("a device with a standard rate, such as serial:///dev/ttyUSB0?baud=38400");
  } else if (!read_host(rest, address.kind == Kind::gpsd ? std::optional(gpsd_port) : std::nullopt, address) ||
             address.number == 0) {
    throw refusal("a host and a port from 1 to 65535, such as tcp://127.0.0.1:10110");
  }
  return address;
}

Address listening_address(std::string_view flag, const std::string& text) {
  Address address{Kind::tcp_listen, text};
  if (!read_host(trimmed(text), std::nullopt, address))
    throw InputError(fmt::format("{} is \"{}\"; expected a port up to 65535, or HOST:PORT", flag, text));
  return address;
}

}  // namespace searoom::link
