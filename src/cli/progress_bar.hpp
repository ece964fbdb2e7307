#pragma once

#include "searoom/progress.hpp"

namespace searoom {

/// Draws on standard error, and wipes itself when a task is done. Empty if that is not a terminal.
Progress progress_bar();

}  // namespace searoom
