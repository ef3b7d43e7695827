// Counts one hard problem on several threads. Each walks the top of the root's search, which is
// the same for all, and goes on into the shares (subtrees at a fixed depth) that it has drawn.
#pragma once

#include <algorithm>
#include <atomic>
#include <future>
#include <memory>
#include <system_error>
#include <vector>

#include "base_case/recursion.hpp"

namespace realnum {

template <class Problem> class SharedRoot {
  public:
    SharedRoot(Problem& root, Job& job) : root_(root), job_(job) {
        root.compact();
        pivot_ = job.pivot_seed ? root.any_pivot(scrambled(job.pivot_seed)) : root.best_pivot();
    }

    Count count() {
        ShareCounter counter;
        for_each_split(root_, pivot_, counter);
        job_.shares_done = 0;
        job_.shares = counter.shares;
        Count total = work(true);
        for (auto& helper : helpers_) total = plus(total, helper.get());
        job_.shares = 0;
        return total;
    }

  private:
    static bool starts_share(int depth, bool is_split) {
        constexpr int share_depth = 12;
        return depth == share_depth || (is_split && depth < share_depth);
    }

    struct ShareCounter {
        int shares = 0;
        bool enters(int depth, bool is_split) {
            shares += starts_share(depth, is_split);
            return !starts_share(depth, is_split);
        }
        void visit(Count, Problem&, Problem&) {}
    };

    struct ShareSum : Recursion<Problem>::Sum {
        SharedRoot& root;
        bool is_owner;
        int passed = 0, drawn = -1;

        bool enters(int depth, bool is_split) {
            if (!starts_share(depth, is_split))
                return Recursion<Problem>::Sum::enters(depth, is_split);
            if (drawn < passed) drawn = root.draw(is_owner);
            return drawn == passed++;
        }
    };

    Count work(bool is_owner) {
        Recursion<Problem> recursion(job_);
        ShareSum sum{{recursion}, *this, is_owner};
        try {
            for_each_split(root_, pivot_, sum);
        } catch (...) {
            next_share_ = job_.shares.load(); // The other threads stop after their share.
            throw;
        }
        return sum.total;
    }

    int draw(bool is_owner) {
        const int none = job_.shares;
        if (is_owner) recruit();
        // The core that this helper borrowed is wanted for another graph.
        else if (job_.workspace.idle_cores < 0) return none;
        const int share = next_share_++;
        job_.shares_done = std::min(share, none);
        return share;
    }

    void recruit() {
        std::atomic<int>& idle = job_.workspace.idle_cores;
        for (int wanted = std::min<int>(idle, job_.shares - next_share_ - 1); wanted > 0;
             --wanted) {
            auto core = std::make_unique<BusyCore>(job_.workspace);
            try {
                helpers_.push_back(
                    std::async(std::launch::async, [this, core = std::move(core)]() mutable {
                        const auto held = std::move(core);
                        return work(false);
                    }));
            } catch (const std::system_error&) {
                return; // No thread is to be had, so the work takes longer.
            }
        }
    }

    const Problem& root_;
    Job& job_;
    typename Problem::Pivot pivot_;
    std::atomic<int> next_share_{0};
    std::vector<std::future<Count>> helpers_; // Last, so that the threads end before the rest goes.
};

} // namespace realnum
