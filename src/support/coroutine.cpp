#include "support/coroutine.hpp"

#include <utility>

namespace oscsat {

Coroutine::Coroutine(std::function<void()> job)
    : thread_([this, job = std::move(job)] {
        await_turn(true);
        try {
          if (!abandoned_) job();
        } catch (...) {
          failure_ = std::current_exception();
        }
        ended_ = true;
        pass_turn(false);
      }) {}

void Coroutine::abandon() {
  if (!thread_.joinable()) return;
  abandoned_ = true;
  pass_turn(true);
  thread_.join();
}

void Coroutine::pass_turn(bool to_job) {
  {
    const std::lock_guard lock(mutex_);
    jobs_turn_ = to_job;
  }
  turned_.notify_one();
}

void Coroutine::await_turn(bool of_job) {
  std::unique_lock lock(mutex_);
  turned_.wait(lock, [&] { return jobs_turn_ == of_job; });
}

bool Coroutine::resume() {
  if (ended_) return true;
  pass_turn(true);
  await_turn(false);
  if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
  return ended_;
}

bool Coroutine::pause() {
  if (abandoned_) return false;
  pass_turn(false);
  await_turn(true);
  return !abandoned_;
}

}  // namespace oscsat
