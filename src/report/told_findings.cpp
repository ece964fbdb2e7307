#include "report/told_findings.hpp"

#include <fmt/core.h>

namespace searoom {
namespace {

/// More findings of one kind would bury those that matter.
constexpr std::ptrdiff_t most_alike_findings = 20;

/// Replaces the findings that hold and whose id begins with `kind` by one that counts them.
void fold_findings(std::vector<Finding>& findings, const std::string& kind, std::string check) {
  const auto is_of_kind = [&](const Finding& finding) { return finding.id.starts_with(kind); };
  const auto all = std::ranges::count_if(findings, is_of_kind);
  if (all <= most_alike_findings) return;
  const auto first = std::ranges::find_if(findings, is_of_kind) - findings.begin();
  const auto held = std::erase_if(findings, [&](const Finding& one) { return one.holds && is_of_kind(one); });
  if (held == 0) return;
  findings.insert(findings.begin() + first,
                  {kind, "Route", std::move(check), true, fmt::format("{} of {}", held, all)});
}

}  // namespace

std::vector<Finding> told_findings(const Score& score) {
  std::vector<Finding> findings = score.findings;
  fold_findings(findings, "waypoint", "waypoints passed");
  fold_findings(findings, "leg_speed", "legs sailed within their speed");
  return findings;
}

}  // namespace searoom
