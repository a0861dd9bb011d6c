#include "local/groups.hpp"

#include <algorithm>
#include <utility>

namespace oscsat {
namespace {

class GroupSearch {
 public:
  GroupSearch(const Formula& formula, const Circuit& circuit, cdcl::Solver& solver)
      : formula_(formula),
        solver_(solver),
        most_work_(solver.work() + 10 * kMillisecond + 300 * formula.literal_count()),
        taken_(formula.variable_count()),
        excluded_(solver.variable_count()) {
    for (Var var = 0; var < taken_.size(); ++var) taken_[var] = circuit.defines(var);
  }

  Groups run() && {
    take_covered_groups();
    take_runs();
    std::sort(found_.begin(), found_.end());
    Groups groups{{}, {}, std::vector<std::uint32_t>(solver_.variable_count(), Groups::kNone)};
    for (auto& [members, exactly_one] : found_) {
      for (const Var var : members)
        groups.group_of[var] = static_cast<std::uint32_t>(groups.members.size());
      groups.members.push_back(std::move(members));
      groups.exactly_one.push_back(exactly_one);
    }
    return groups;
  }

 private:
  /// After it, `excluded_` has the stamp for the variables that `var` makes false.
  bool probe(Var var) {
    ++stamp_;
    if (solver_.work() > most_work_) return false;
    solver_.probe(Lit(var, false), forced_);
    for (const Lit lit : forced_) excluded_[lit.var()] = lit.negated() ? stamp_ : 0;
    return true;
  }

  bool excludes_all(Var var, std::span<const Var> others) {
    return probe(var) && std::all_of(others.begin(), others.end(), [&](Var other) {
             return other == var || excluded_[other] == stamp_;
           });
  }

  void take(std::vector<Var> members, bool exactly_one) {
    for (const Var var : members) taken_[var] = true;
    found_.emplace_back(std::move(members), exactly_one);
  }

  /// Sets of which one must be true. Where they overlap, as rows and columns do, those that are
  /// numbered most closely are the encoder's own.
  void take_covered_groups() {
    std::vector<std::vector<Var>> sets;
    std::vector<Var> set;
    const auto consider = [&](std::size_t size) {
      std::sort(set.begin(), set.end());
      if (set.size() == size && size > 1) sets.push_back(set);
      set.clear();
    };
    const auto add = [&](Lit lit) {
      if (!lit.negated() && !taken_[lit.var()]) set.push_back(lit.var());
    };
    for (ClauseId id = 0; id < formula_.clause_count(); ++id) {
      if (!formula_.is_hard(id)) continue;
      std::for_each(formula_.clause(id).begin(), formula_.clause(id).end(), add);
      consider(formula_.clause(id).size());
    }
    for (const Constraint& constraint : formula_.constraints()) {
      if (constraint.weight || constraint.degree != 1) continue;
      for (const Term& term : constraint.terms) add(term.lit);
      consider(constraint.terms.size());
    }
    const auto spread = [](const std::vector<Var>& vars) {
      return (vars.back() - vars.front()) / (vars.size() - 1);
    };
    std::stable_sort(sets.begin(), sets.end(), [&](const auto& left, const auto& right) {
      return spread(left) < spread(right);
    });
    for (std::vector<Var>& members : sets) {
      if (std::any_of(members.begin(), members.end(), [&](Var var) { return taken_[var]; }))
        continue;
      if (excludes_all(members.front(), members) && excludes_all(members.back(), members))
        take(std::move(members), true);
    }
  }

  /// The rest are grouped while they follow each other by number and exclude each other.
  void take_runs() {
    std::vector<Var> left;
    for (Var var = 0; var < taken_.size(); ++var) {
      if (!taken_[var]) left.push_back(var);
    }
    for (auto first = left.begin(); first != left.end();) {
      probe(*first);
      auto last =
          std::find_if(first + 1, left.end(), [&](Var var) { return excluded_[var] != stamp_; });
      while (last - first > 2 && !excludes_all(last[-1], {first, last})) --last;
      take({first, last}, false);
      first = last;
    }
  }

  const Formula& formula_;
  cdcl::Solver& solver_;
  Work most_work_;
  std::vector<bool> taken_;
  std::vector<std::uint32_t> excluded_;
  std::uint32_t stamp_ = 0;
  std::vector<Lit> forced_;
  std::vector<std::pair<std::vector<Var>, bool>> found_;
};

}  // namespace

Groups find_groups(const Formula& formula, const Circuit& circuit, cdcl::Solver& solver) {
  return GroupSearch(formula, circuit, solver).run();
}

}  // namespace oscsat
