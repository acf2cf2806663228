#pragma once

#include <atomic>
#include <condition_variable>
#include <cstddef>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

namespace drillpath {

/// A pool of threads for loops whose turns are independent. Threads start with the first loop that needs them.
class Workers {
 public:
  /// `worker` is below count(), and no two turns run at once with the same one: it may index scratch space.
  using Task = std::function<void(std::size_t turn, std::size_t worker)>;

  /// 0 threads means one for each core that this process may use.
  explicit Workers(unsigned threads);
  ~Workers();
  Workers(const Workers&) = delete;
  Workers& operator=(const Workers&) = delete;
  Workers(Workers&&) = delete;
  Workers& operator=(Workers&&) = delete;

  [[nodiscard]] std::size_t count() const { return count_; }

  /// Runs `task` for every turn in [0, turns), on the calling thread too, and rethrows a task's exception.
  /// Not reentrant.
  void for_each(std::size_t turns, const Task& task);

  /// Runs `task(begin, end)` over slices that cover [0, size).
  void for_slices(std::size_t size, const std::function<void(std::size_t, std::size_t)>& task);

 private:
  void start_threads(std::size_t wanted);
  void serve(std::size_t worker);
  void take_turns(std::size_t worker);

  std::size_t count_;
  std::vector<std::thread> threads_;
  std::mutex mutex_;
  std::condition_variable changed_;
  const Task* task_ = nullptr;
  std::size_t turns_ = 0;
  std::atomic<std::size_t> next_turn_ = 0;
  std::atomic<std::size_t> loop_number_ = 0;
  std::atomic<std::size_t> busy_ = 0;
  std::exception_ptr failure_;
  bool closing_ = false;
};

}  // namespace drillpath
