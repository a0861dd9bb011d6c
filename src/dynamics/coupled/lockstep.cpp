#include "dynamics/coupled/lockstep.hpp"

#include <utility>

namespace oscsat::coupled {

Lockstep::Lockstep(unsigned threads, std::function<void(unsigned)> job)
    : threads_(threads), job_(std::move(job)) {
  try {
    workers_.reserve(threads);
    for (unsigned thread = 1; thread < threads; ++thread) {
      workers_.emplace_back([this, thread] { serve(thread); });
    }
  } catch (...) {
    // Release the threads that did start, as if all had come.
    closing_ = true;
    meetings_.fetch_add(1);
    meetings_.notify_all();
    throw;
  }
}

Lockstep::~Lockstep() {
  closing_ = true;
  meet();
}

void Lockstep::run() {
  meet();
  job_(0);
  meet();
}

void Lockstep::serve(unsigned thread) {
  for (meetings_.wait(0); !closing_; meet()) {
    job_(thread);
    meet();
  }
}

void Lockstep::meet() {
  constexpr int kSpins = 2000;
  constexpr int kYields = 20'000;
  const std::uint32_t meeting = meetings_.load();
  // The workers sleep through the first meeting until it is over.
  if (meeting == 0 || arrived_.fetch_add(1) + 1 == threads_) {
    arrived_.store(0);
    meetings_.fetch_add(1);
    meetings_.notify_all();
    return;
  }
  for (int tries = 0; meetings_.load(std::memory_order_acquire) == meeting; ++tries) {
    if (tries > kSpins + kYields) {
      meetings_.wait(meeting);
    } else if (tries > kSpins) {
      std::this_thread::yield();
    }
  }
}

}  // namespace oscsat::coupled
