#pragma once

#include <memory>

#include "link/address.hpp"

namespace searoom::link {

/// Serves one page and its state over HTTP, on threads of its own. It takes nothing but requests to read them.
class ViewServer {
 public:
  /// Throws InputError if it cannot listen there.
  ViewServer(const Address& address, std::string page);
  ~ViewServer();

  /// The JSON that /state.json gives from now on.
  void publish(std::string state);
  [[nodiscard]] const std::string& url() const { return url_; }

 private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
  std::string url_;
};

}  // namespace searoom::link
