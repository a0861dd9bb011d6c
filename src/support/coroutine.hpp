// Lets a function that only offers a callback, such as a library's search, be run in turns.
#pragma once

#include <condition_variable>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>

namespace oscsat {

/// The job has a thread of its own, but runs only while the caller waits. So the two need one core
/// and no locks.
class Coroutine {
 public:
  /// The job starts at the first `resume`. Throws std::system_error if there is no thread for it.
  explicit Coroutine(std::function<void()> job);
  ~Coroutine() { abandon(); }
  Coroutine(const Coroutine&) = delete;
  Coroutine& operator=(const Coroutine&) = delete;

  /// Runs the job until it pauses or ends, and returns whether it has ended. Throws what it threw.
  bool resume();
  /// Runs the job to its end, with `pause` returning false.
  void abandon();
  /// For the job: waits for its next turn. Returns false if it should end instead.
  bool pause();

 private:
  void pass_turn(bool to_job);
  void await_turn(bool of_job);

  std::mutex mutex_;
  std::condition_variable turned_;
  bool jobs_turn_ = false;
  bool ended_ = false;
  bool abandoned_ = false;
  std::exception_ptr failure_;
  std::thread thread_;
};

}  // namespace oscsat
