#pragma once

#include "route/search.hpp"

namespace searoom {

/// As search(), but if the rules bar every way, gives the one that breaks them least.
SearchResult search_leg(LegMap& map, Entries& entries, Approaches* approaches, const Lookout& lookout,
                        const SearchRequest& request);

}  // namespace searoom
