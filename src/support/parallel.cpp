#include "support/parallel.hpp"

#include <sched.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <exception>
#include <future>
#include <system_error>
#include <thread>
#include <vector>

#include "support/tuning.hpp"

namespace oscsat {

void run_parallel(std::size_t count, unsigned threads,
                  const std::function<void(std::size_t)>& job) {
  std::atomic<std::size_t> next = 0;
  std::atomic<bool> failed = false;
  std::exception_ptr failure;
  const auto work = [&, tuning = tuned()] {
    const TuningScope scope(tuning);
    try {
      for (std::size_t index = next++; index < count && !failed; index = next++) job(index);
    } catch (...) {
      if (!failed.exchange(true)) failure = std::current_exception();
    }
  };

  std::vector<std::jthread> workers;
  while (workers.size() + 1 < std::min<std::size_t>(threads, count)) {
    try {
      workers.emplace_back(work);
    } catch (const std::system_error&) {
      break;  // The threads that did start share the jobs.
    }
  }
  work();
  workers.clear();
  if (failure) std::rethrow_exception(failure);
}

void run_watched(const std::function<void(std::stop_token)>& job,
                 const std::function<bool()>& watch) {
  std::packaged_task<void(std::stop_token)> task(job);
  std::future<void> outcome = task.get_future();
  std::jthread worker(std::move(task));
  while (outcome.wait_for(std::chrono::milliseconds(10)) != std::future_status::ready) {
    if (!watch()) continue;
    worker.request_stop();
    break;
  }
  outcome.get();
}

unsigned available_cores() {
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) return CPU_COUNT(&allowed);
  return std::max(1U, std::thread::hardware_concurrency());
}

}  // namespace oscsat
