#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "sat/cdcl/trail.hpp"

namespace oscsat::cdcl {

/// The order of decisions: variables of recent conflicts move to the front (Ryan's VMTF).
class Queue {
 public:
  explicit Queue(Var variables) : links_(variables + 1), end_(variables) { clear(); }

  void clear() {
    links_[end_] = {end_, end_, 0};
    cursor_ = end_;
    first_stamp_ = stamp_ + 1;
  }
  /// Later stamps are nearer the front.
  [[nodiscard]] std::uint64_t stamp(Var var) const { return links_[var].stamp; }

  /// Call `reopen` after it, unless the variable has a value.
  void to_front(Var var) {
    Link& link = links_[var];
    if (link.stamp >= first_stamp_) {
      if (cursor_ == var) cursor_ = link.behind;
      links_[link.ahead].behind = link.behind;
      links_[link.behind].ahead = link.ahead;
    }
    link = {end_, links_[end_].behind, ++stamp_};
    links_[link.behind].ahead = var;
    links_[end_].behind = var;
  }
  /// Announces that a variable of the queue has no value.
  void reopen(Var var) {
    if (links_[var].stamp > links_[cursor_].stamp) cursor_ = var;
  }
  std::optional<Var> first_open(const Trail& trail) {
    while (cursor_ != end_ && !trail.is_open(Lit(cursor_, false))) cursor_ = links_[cursor_].behind;
    return cursor_ != end_ ? std::optional(cursor_) : std::nullopt;
  }

 private:
  struct Link {
    Var ahead = 0;
    Var behind = 0;
    std::uint64_t stamp = 0;
  };

  /// A ring through `end_`.
  std::vector<Link> links_;
  Var end_;
  /// All variables ahead of it have values.
  Var cursor_ = 0;
  std::uint64_t stamp_ = 0;
  std::uint64_t first_stamp_ = 1;
};

}  // namespace oscsat::cdcl
