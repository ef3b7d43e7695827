// What the counts of one run share, and what belongs to the count of one graph.
#pragma once

#include <atomic>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <stdexcept>

#include "base_case/memo.hpp"

namespace realnum {

struct Workspace {
    Workspace(std::size_t memo_bytes, int cores) : memo(memo_bytes), idle_cores(cores) {}

    Memo memo;
    // A hard graph borrows the cores that no other graph is using.
    std::atomic<int> idle_cores;
};

// Changes the number of idle cores for as long as it lives.
template <int change> class IdleCoreChange {
  public:
    explicit IdleCoreChange(Workspace& workspace) : idle_(workspace.idle_cores) { idle_ += change; }
    ~IdleCoreChange() { idle_ -= change; }
    IdleCoreChange(const IdleCoreChange&) = delete;
    IdleCoreChange& operator=(const IdleCoreChange&) = delete;

  private:
    std::atomic<int>& idle_;
};

using BusyCore = IdleCoreChange<-1>;
using LentCore = IdleCoreChange<+1>; // by a thread that waits for others

class Stopwatch {
  public:
    double seconds() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }

  private:
    using Clock = std::chrono::steady_clock;
    Clock::time_point start_ = Clock::now();
};

struct Timeout : std::runtime_error {
    Timeout() : std::runtime_error("the time ran out") {}
};

class Job {
  public:
    explicit Job(Workspace& workspace, double seconds = std::numeric_limits<double>::infinity(),
                 std::uint64_t pivot_seed = 0)
        : workspace(workspace), pivot_seed(pivot_seed), seconds_(seconds) {}

    void check_time() const {
        if (stopwatch_.seconds() > seconds_) throw Timeout();
    }

    Workspace& workspace;
    // Anything but 0 varies the pivots. That is slower, and must give the same count.
    const std::uint64_t pivot_seed;
    // The progress of the base case that is running.
    std::atomic<int> shares_done{0}, shares{0};

  private:
    Stopwatch stopwatch_;
    double seconds_;
};

} // namespace realnum
