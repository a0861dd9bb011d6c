// The values that a model's rows and conflicts force, under decisions that can be taken back.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "prove/linear/model.hpp"

namespace oscsat::lp {

class Propagator {
 public:
  /// Both arguments must outlive it.
  Propagator(const Model& model, Work& work);

  /// Takes what the rows force on their own. Returns false if they contradict each other.
  bool start();
  /// Opens a level on which `lit` is true. After a contradiction it is as before, and says false.
  bool decide(Lit lit);
  /// Makes `lit` true on the current level, which a contradiction leaves fit only to be undone.
  bool force(Lit lit);
  /// Keeps the first `level` decisions, and what followed from them.
  void backtrack(std::size_t level);

  [[nodiscard]] const PartialValues& values() const { return values_; }
  [[nodiscard]] bool is_free(Var column) const { return !values_[column]; }
  [[nodiscard]] std::span<const Lit> decisions() const { return decisions_; }
  [[nodiscard]] std::size_t level() const { return decisions_.size(); }
  /// The literals that are true without any decision.
  [[nodiscard]] std::span<const Lit> facts() const {
    return {trail_.data(), level_starts_.empty() ? trail_.size() : level_starts_.front()};
  }
  /// What the true literals cost.
  [[nodiscard]] Cost cost() const { return cost_; }
  [[nodiscard]] std::uint64_t memory() const;

 private:
  /// A row, or the "at most" half of an equality, which is the row over the negated literals.
  struct Side {
    const Row* row;
    bool negated;
  };
  struct Slack {
    /// By how much the terms that are not false exceed the degree.
    std::int64_t left;
    /// Nothing is forced while `left` is at least this.
    std::int64_t largest;
  };
  struct Use {
    std::uint32_t side;
    std::uint32_t position;
  };

  void add_side(const Row& row, bool negated);
  [[nodiscard]] std::span<const Use> uses(Lit lit) const {
    return {uses_.data() + starts_[lit.code()], uses_.data() + starts_[lit.code() + 1]};
  }
  [[nodiscard]] std::int64_t coefficient(Use use) const;
  bool assign(Lit lit);
  bool examine(std::uint32_t side);
  bool propagate();

  const Model& model_;
  Work& work_;
  std::vector<Side> sides_;
  std::vector<Slack> slacks_;
  /// Where each literal occurs.
  std::vector<std::uint32_t> starts_;
  std::vector<Use> uses_;

  PartialValues values_;
  Cost cost_ = 0;
  std::vector<Lit> trail_;
  /// The slacks account for this many literals of the trail.
  std::size_t propagated_ = 0;
  std::vector<Lit> decisions_;
  std::vector<std::size_t> level_starts_;
};

}  // namespace oscsat::lp
