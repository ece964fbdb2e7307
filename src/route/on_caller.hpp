#pragma once

// The user's callbacks, as a job's task may call them: each call is made on the thread that called the planner.

#include "searoom/primitive_store.hpp"
#include "searoom/progress.hpp"
#include "work/job.hpp"

namespace searoom {

/// Keeps references to both.
inline Progress progress_on_caller(Job& job, const Progress& progress) {
  if (!progress) return {};
  return [&](std::string_view task, std::size_t done, std::size_t total) {
    job.on_caller([&] { progress(task, done, total); });
  };
}

class StoreOnCaller final : public PrimitiveStore {
 public:
  /// Keeps references to both. The store may be null.
  StoreOnCaller(Job& job, PrimitiveStore* store) : job_(job), store_(store) {}

  std::optional<std::string> load(const std::string& key) override {
    std::optional<std::string> bytes;
    if (store_ != nullptr) job_.on_caller([&] { bytes = store_->load(key); });
    return bytes;
  }

  void save(const std::string& key, const std::string& bytes) override {
    if (store_ != nullptr) job_.on_caller([&] { store_->save(key, bytes); });
  }

 private:
  Job& job_;
  PrimitiveStore* store_;
};

}  // namespace searoom
