#include "local/groups.hpp"

#include <utility>

#include "formula/exclusive_groups.hpp"

namespace oscsat {
namespace {

/// The conflicts among the variables that unit propagation shows, within a budget.
class ProbedConflicts {
 public:
  ProbedConflicts(cdcl::Solver& solver, Work allowance)
      : solver_(solver), most_work_(solver.work() + allowance) {}

  /// Valid until the next call.
  std::span<const Lit> of(Lit lit) {
    excluded_.clear();
    if (solver_.work() <= most_work_) solver_.probe(lit, excluded_);
    std::erase_if(excluded_, [](Lit forced) { return !forced.negated(); });
    for (Lit& forced : excluded_) forced = ~forced;
    std::ranges::sort(excluded_);
    return excluded_;
  }

 private:
  cdcl::Solver& solver_;
  Work most_work_;
  std::vector<Lit> excluded_;
};

class GroupSearch {
 public:
  GroupSearch(const Formula& formula, const Circuit& circuit, cdcl::Solver& solver)
      : formula_(formula),
        variables_(solver.variable_count()),
        conflicts_(solver, 10 * kMillisecond + 300 * formula.literal_count()),
        taken_(formula.variable_count()) {
    for (Var var = 0; var < taken_.size(); ++var) taken_[var] = circuit.defines(var);
  }

  Groups run() && {
    take_covered_groups();
    take_runs();
    std::sort(found_.begin(), found_.end());
    Groups groups{{}, {}, std::vector<std::uint32_t>(variables_, Groups::kNone)};
    for (auto& [members, exactly_one] : found_) {
      for (const Var var : members)
        groups.group_of[var] = static_cast<std::uint32_t>(groups.members.size());
      groups.members.push_back(std::move(members));
      groups.exactly_one.push_back(exactly_one);
    }
    return groups;
  }

 private:
  void take(std::span<const Lit> members, bool exactly_one) {
    std::vector<Var>& own = found_.emplace_back(std::vector<Var>(), exactly_one).first;
    for (const Lit lit : members) taken_[own.emplace_back(lit.var())] = true;
  }

  /// Sets of which one must be true. Where they overlap, as rows and columns do, those that are
  /// numbered most closely are the encoder's own.
  void take_covered_groups() {
    std::vector<std::vector<Lit>> sets;
    std::vector<Lit> set;
    const auto consider = [&](std::size_t size) {
      std::sort(set.begin(), set.end());
      if (set.size() == size && size > 1) sets.push_back(set);
      set.clear();
    };
    const auto add = [&](Lit lit) {
      if (!lit.negated() && !taken_[lit.var()]) set.push_back(lit);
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
    std::ranges::stable_sort(sets, {}, [](const std::vector<Lit>& members) {
      return (members.back().var() - members.front().var()) / (members.size() - 1);
    });
    for (const std::vector<Lit>& members : sets) {
      // Probes are dear, and a wrong group only makes worse moves, so two members speak for all.
      if (std::ranges::none_of(members, [&](Lit lit) { return taken_[lit.var()]; }) &&
          excludes_all(conflicts_, members.front(), members) &&
          excludes_all(conflicts_, members.back(), members))
        take(members, true);
    }
  }

  /// The rest are grouped while they follow each other by number and exclude each other.
  void take_runs() {
    std::vector<Lit> left;
    for (Var var = 0; var < taken_.size(); ++var) {
      if (!taken_[var]) left.emplace_back(var, false);
    }
    for (auto first = left.begin(); first != left.end();) {
      const std::span<const Lit> excluded = conflicts_.of(*first);
      auto last = std::find_if(first + 1, left.end(),
                               [&](Lit lit) { return !std::ranges::binary_search(excluded, lit); });
      while (last - first > 2 && !excludes_all(conflicts_, last[-1], {first, last})) --last;
      take({first, last}, false);
      first = last;
    }
  }

  const Formula& formula_;
  Var variables_;
  ProbedConflicts conflicts_;
  std::vector<bool> taken_;
  std::vector<std::pair<std::vector<Var>, bool>> found_;
};

}  // namespace

Groups find_groups(const Formula& formula, const Circuit& circuit, cdcl::Solver& solver) {
  return GroupSearch(formula, circuit, solver).run();
}

}  // namespace oscsat
