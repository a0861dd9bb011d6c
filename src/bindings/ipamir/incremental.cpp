#include "bindings/ipamir/incremental.hpp"

#include <cstdio>
#include <cstdlib>
#include <limits>
#include <utility>

#include "oscsat/error.hpp"
#include "support/parallel.hpp"

namespace oscsat {
namespace {

bool is_literal(std::int32_t number) {
  return number != 0 && number != std::numeric_limits<std::int32_t>::min();
}

}  // namespace

void IncrementalSolver::add_hard(std::int32_t literal_or_zero) {
  answer_.reset();
  if (literal_or_zero != 0) {
    open_clause_.push_back(intern(literal_or_zero));
    return;
  }
  solver_.add_hard(open_clause_);
  open_clause_.clear();
}

void IncrementalSolver::set_weight(std::int32_t literal, Weight weight) {
  answer_.reset();
  solver_.set_cost(intern(literal), weight);
}

void IncrementalSolver::assume(std::int32_t literal) {
  answer_.reset();
  assumptions_.push_back(intern(literal));
}

Status IncrementalSolver::solve(const std::function<bool()>& should_stop) {
  answer_.reset();
  if (!open_clause_.empty()) throw InputError("a hard clause has not been ended with 0");
  const std::vector<Lit> assumptions = std::exchange(assumptions_, {});
  Options options;
  options.prove = true;
  Result result;
  const auto run = [&](std::stop_token cancel) {
    Hooks hooks;
    hooks.cancel = std::move(cancel);
    // IPAMIR has no way to return a warning.
    hooks.on_fault = [](const Fault& fault) {
      std::fprintf(stderr, "oscsat: %s\n", describe(fault).c_str());
    };
    result = solver_.solve(assumptions, options, hooks);
  };
  if (!should_stop) {
    run({});
  } else if (!should_stop()) {
    run_watched(run, should_stop);
  } else {
    const std::stop_source stopped;
    stopped.request_stop();
    run(stopped.get_token());
  }
  if (!result.solutions.empty()) answer_ = std::move(result.solutions.front());
  return result.status;
}

Cost IncrementalSolver::cost() const { return answer_ ? answer_->cost : 0; }

std::int32_t IncrementalSolver::value(std::int32_t literal) const {
  if (!answer_ || !is_literal(literal)) return 0;
  const auto found = variables_.find(std::abs(literal));
  if (found == variables_.end()) return 0;
  return answer_->values[found->second] ? found->first : -found->first;
}

Lit IncrementalSolver::intern(std::int32_t literal) {
  if (!is_literal(literal)) throw InputError("a literal cannot be 0 or INT32_MIN");
  const auto next = static_cast<Var>(variables_.size());
  return {variables_.emplace(std::abs(literal), next).first->second, literal < 0};
}

}  // namespace oscsat
