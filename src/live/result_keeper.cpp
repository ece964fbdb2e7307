#include "live/result_keeper.hpp"

#include <fmt/core.h>
#include <malloc.h>

#include "report/words.hpp"

namespace searoom::live {
namespace {

/// A live voyage begins and ends where it will, so only her conduct is judged.
void score_and_write(const std::filesystem::path& folder, Result& result) {
  result.score = score(result.input.scenario, Track(result.voyage.sailed));
  std::erase_if(result.score.findings,
                [](const Finding& finding) { return finding.rule == "Route" || finding.id == "slow_berthing"; });
  write_result(folder, result);
}

std::filesystem::path free_watch_folder(const std::filesystem::path& folder) {
  for (int number = 1;; ++number) {
    std::filesystem::path place = folder / fmt::format("watch-{}", number);
    if (!exists(place)) return place;
  }
}

/// Gives what went wrong, if anything.
std::string write_watch(const std::filesystem::path& folder, Result&& result) {
  std::string failure;
  try {
    Result taken = std::move(result);
    score_and_write(free_watch_folder(folder), taken);
  } catch (const std::exception& error) {
    failure = error.what();
  }
#ifdef __GLIBC__
  // Otherwise the allocator keeps the most that any watch has needed.
  malloc_trim(0);
#endif
  return failure;
}

}  // namespace

void ResultKeeper::await_writing() {
  if (std::string failure = writing_.valid() ? writing_.get() : ""; failure_.empty()) failure_ = std::move(failure);
}

Result ResultKeeper::close(const std::string& reason) {
  Result result = record_.value().close(receiver_.start_time(), reason);
  record_.reset();
  result.input.notes.emplace_back(
      "Sailed live. The other ships are as they were reported, and her thrusters were not measured");
  result.input.notes.push_back("AIS: " + receiver_.tally().text());
  await_writing();
  return result;
}

void ResultKeeper::note(const Thought& thought) {
  if (record_ && record_->has_arrived()) return;
  if (record_ && record_->is_full() && record_->has_track()) {
    writing_ = std::async(std::launch::async, write_watch, folder_, close("the voyage goes on in the next watch"));
  }
  if (!record_) record_.emplace(input_, shore_, thought.fix.time_s);
  record_->note(thought);
}

std::string ResultKeeper::finish() {
  std::string text;
  if (record_ && record_->has_track()) {
    Result result = close("ended before the goal");
    score_and_write(folder_, result);
    text = summary_text(result.input.scenario, result.voyage, result.score);
  }
  await_writing();
  if (!failure_.empty()) throw std::runtime_error(failure_);
  return text;
}

}  // namespace searoom::live
