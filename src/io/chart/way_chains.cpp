#include "io/chart/way_chains.hpp"

#include <deque>
#include <map>
#include <optional>

namespace searoom {
namespace {

/// OpenStreetMap keeps seven decimals of a degree, so ends that agree in those are one node.
using NodeKey = std::pair<long long, long long>;
NodeKey node_key(Vec2 point) { return {std::llround(point.x * 1e7), std::llround(point.y * 1e7)}; }

class WayJoiner {
 public:
  explicit WayJoiner(std::vector<Polygon> ways) : ways_(std::move(ways)) {
    // Sorting brings copies together, and makes the result the same for ways in any order.
    std::sort(ways_.begin(), ways_.end(), [](const Polygon& a, const Polygon& b) {
      return std::lexicographical_compare(a.begin(), a.end(), b.begin(), b.end(),
                                          [](Vec2 p, Vec2 q) { return std::pair(p.x, p.y) < std::pair(q.x, q.y); });
    });
    ways_.erase(std::unique(ways_.begin(), ways_.end()), ways_.end());
    is_used_.resize(ways_.size());
    for (std::size_t i = 0; i < ways_.size(); ++i) {
      if (node_key(ways_[i].front()) == node_key(ways_[i].back())) continue;
      starts_.emplace(node_key(ways_[i].front()), i);
      ends_.emplace(node_key(ways_[i].back()), i);
    }
  }

  WayChains join() {
    WayChains chains;
    for (std::size_t i = 0; i < ways_.size(); ++i) {
      if (!is_used_[i]) add_line(links_through(i), chains);
    }
    return chains;
  }

 private:
  using Ends = std::multimap<NodeKey, std::size_t>;
  struct Link {
    std::size_t way;
    bool is_turned;
  };

  [[nodiscard]] NodeKey first_of(Link link) const {
    return node_key(link.is_turned ? ways_[link.way].back() : ways_[link.way].front());
  }
  [[nodiscard]] NodeKey last_of(Link link) const { return first_of({link.way, !link.is_turned}); }

  /// An unused way at a node: one that runs the right way if there is one.
  std::optional<Link> take(NodeKey node, Ends& right, Ends& wrong) {
    for (Ends* ends : {&right, &wrong}) {
      for (auto found = ends->find(node); found != ends->end(); found = ends->find(node)) {
        const std::size_t way = found->second;
        ends->erase(found);
        if (is_used_[way]) continue;
        is_used_[way] = true;
        return Link{way, ends == &wrong};
      }
    }
    return std::nullopt;
  }

  std::deque<Link> links_through(std::size_t way) {
    is_used_[way] = true;
    std::deque<Link> links{{way, false}};
    while (first_of(links.front()) != last_of(links.back())) {
      if (const auto next = take(last_of(links.back()), starts_, ends_)) {
        links.push_back(*next);
      } else if (const auto previous = take(first_of(links.front()), ends_, starts_)) {
        links.push_front(*previous);
      } else {
        break;
      }
    }
    return links;
  }

  void add_line(const std::deque<Link>& links, WayChains& chains) const {
    double lead_m = 0;  // Of the ways that run as the first one does, over the others.
    for (const Link link : links) lead_m += (link.is_turned ? -1 : 1) * metres_along(ways_[link.way]);
    Polygon line;
    for (const Link link : links) {
      const Polygon& way = ways_[link.way];
      if (!line.empty()) line.pop_back();
      if (link.is_turned) {
        line.insert(line.end(), way.rbegin(), way.rend());
      } else {
        line.insert(line.end(), way.begin(), way.end());
      }
      if (link.is_turned != (lead_m < 0))
        chains.turned.push_back(lerp(way[(way.size() - 1) / 2], way[way.size() / 2], 0.5));
    }
    if (node_key(line.front()) == node_key(line.back())) line.back() = line.front();
    if (lead_m < 0) std::reverse(line.begin(), line.end());
    chains.lines.push_back(std::move(line));
  }

  std::vector<Polygon> ways_;
  std::vector<bool> is_used_;
  Ends starts_;
  Ends ends_;
};

}  // namespace

WayChains chains_of(std::vector<Polygon> ways) { return WayJoiner(std::move(ways)).join(); }

}  // namespace searoom
