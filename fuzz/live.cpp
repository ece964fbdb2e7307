#include <stdexcept>

#include "fuzz.hpp"
#include "link/address.hpp"
#include "link/line_splitter.hpp"
#include "live/link_log.hpp"
#include "live/receiver.hpp"

namespace searoom {
namespace {

/// What the receiver lets through, the library must take.
void hear_live_line(std::string_view line, live::Receiver& receiver, Conn& conn) {
  if (live::event_in(line)) receiver.wait(1);
  // A line without a checksum is given one, or hardly any mutation would get as far as the fields.
  const bool is_bare = !line.empty() && line.find('*') == std::string_view::npos;
  const std::string whole = is_bare ? nmea::with_checksum(line) : std::string(line);
  for (const std::string_view sentence : live::sentences_in(whole)) {
    const std::optional<live::Heard> heard = receiver.hear(sentence);
    if (!heard || heard->kind != live::Heard::Kind::fix) continue;
    expect(std::isfinite(conn.steer(heard->fix).heading_rad));
    for (const live::Contact& contact : receiver.traffic(heard->fix)) validate(contact.target(), heard->fix.time_s);
  }
}

void fuzz_live(std::string_view bytes) {
  live::Receiver receiver(Frame({57, 20}), 3, std::nullopt);
  Conn conn(builtin_vessel("usv"), {});
  try {
    link::LineSplitter().add(bytes, [&](std::string_view line) { hear_live_line(line, receiver, conn); });
  } catch (const InputError& error) {
    throw std::logic_error(error.what());
  }
  link::address_in("--nmea", std::string(bytes.substr(0, bytes.find('\n'))));
}

const FuzzTarget live_target("live", fuzz_live);

}  // namespace
}  // namespace searoom
