#pragma once

#include <algorithm>
#include <atomic>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

namespace searoom {

/// Calls work(i) for each i below `count` on that many threads, or with 0 on one for each core, and then tell(i) on one
/// thread at a time. The first exception stops the rest and is thrown again.
inline void share_out(std::size_t count, unsigned threads, const std::function<void(std::size_t)>& work,
                      const std::function<void(std::size_t)>& tell) {
  std::atomic<std::size_t> next = 0;
  std::mutex telling;
  std::exception_ptr failure;
  const auto take_jobs = [&] {
    try {
      for (std::size_t i = next++; i < count; i = next++) {
        work(i);
        const std::lock_guard lock(telling);
        tell(i);
      }
    } catch (...) {
      next = count;
      const std::lock_guard lock(telling);
      if (!failure) failure = std::current_exception();
    }
  };
  const std::size_t wanted = threads > 0 ? threads : std::max(1U, std::thread::hardware_concurrency());
  std::vector<std::jthread> workers;
  while (workers.size() < std::min(wanted, count)) workers.emplace_back(take_jobs);
  workers.clear();
  if (failure) std::rethrow_exception(failure);
}

}  // namespace searoom
