#include "prove/linear/linear_bound.hpp"

#include <utility>

#include "prove/linear/restricted_search.hpp"
#include "support/tuning.hpp"

namespace oscsat {
namespace {

/// The deadline is read between solves, so none is allowed to run for longer.
constexpr Work kLongestSolve = 25 * kMillisecond;

struct LinearSize {
  std::uint64_t columns = 0;
  std::uint64_t terms = 0;
};

LinearSize linear_size(const Formula& formula) {
  LinearSize size{formula.variable_count(), formula.literal_count()};
  for (ClauseId id = 0; id < formula.clause_count(); ++id) {
    if (!formula.is_hard(id) && formula.clause(id).size() > 1) ++size.columns;
  }
  for (const Constraint& constraint : formula.constraints()) {
    if (constraint.weight) ++size.columns;
    size.terms += constraint.terms.size();
  }
  return size;
}

}  // namespace

bool LinearBound::available() { return lp::has_simplex(); }

bool LinearBound::suits(const Formula& formula) {
  if (!available() || formula.literal_count() > tuned().lp_terms) return false;
  const LinearSize size = linear_size(formula);
  return size.columns <= tuned().lp_columns && size.terms <= tuned().lp_terms;
}

std::uint64_t LinearBound::memory_for(const Formula& formula) {
  const LinearSize size = linear_size(formula);
  return 500'000 + 1000 * size.columns + 60 * size.terms;
}

Work LinearBound::work_for(const Formula& formula) {
  const LinearSize size = linear_size(formula);
  return 200'000 + 1000 * size.columns + 80 * size.terms;
}

LinearBound::LinearBound(const Formula& formula, const Deadline& deadline)
    : formula_(formula), deadline_(deadline) {}

LinearBound::~LinearBound() = default;

void LinearBound::guide(const Assignment& best) {
  guide_ = best;
  if (search_) search_->guide(best);
  if (nearby_) nearby_->guide(best);
}

std::optional<Candidate> LinearBound::advance(Cost upper_bound, Work allowance) {
  cut_off(upper_bound);
  const Work end = saturating_sum(work_, allowance);
  std::optional<Candidate> answer;
  while (!answer && !exhausted() && work_ < end && !deadline_.passed()) {
    answer = step(std::min(end - work_, kLongestSolve));
    if (answer) guide(answer->values);
    cut_off(answer ? answer->score.cost : upper_bound_);
  }
  if (search_) {
    if (auto values = search_->rounded()) rounded_ = std::move(values);
  }
  return answer;
}

void LinearBound::cut_off(Cost upper_bound) {
  upper_bound_ = std::min(upper_bound_, upper_bound);
  if (!search_) return;
  search_->cut_off(upper_bound_);
  if (nearby_) nearby_->cut_off(upper_bound_);
  lower_bound_ = std::max(lower_bound_, search_->lower_bound());
}

std::optional<Candidate> LinearBound::step(Work allowance) {
  if (!search_) {
    search_ = std::make_unique<lp::RestrictedSearch>(
        formula_, lp::PartialValues(formula_.variable_count()), upper_bound_, work_);
    if (guide_) search_->guide(*guide_);
    return std::nullopt;
  }
  if (nearby_) return step_nearby(allowance);
  if (!search_->tree().settled_point().empty() && plan_.due(work_)) start_nearby();
  return nearby_ ? std::nullopt : search_->step(allowance);
}

void LinearBound::start_nearby() {
  const lp::BranchAndCut& tree = search_->tree();
  lp::PartialValues values = search_->values();
  const std::optional<Work> allowed =
      plan_.choose(tree.model(), tree.settled_point(), guide_, work_, values);
  work_ += 10 * values.size();
  if (!allowed) return;
  nearby_start_ = work_;
  nearby_end_ = work_ + *allowed;
  nearby_improved_ = false;
  nearby_ =
      std::make_unique<lp::RestrictedSearch>(formula_, std::move(values), upper_bound_, work_);
  if (guide_) nearby_->guide(*guide_);
}

std::optional<Candidate> LinearBound::step_nearby(Work allowance) {
  if (nearby_->finished() || work_ >= nearby_end_) {
    plan_.report(work_ - nearby_start_, nearby_improved_);
    nearby_.reset();
    return std::nullopt;
  }
  std::optional<Candidate> answer = nearby_->step(allowance);
  nearby_improved_ = nearby_improved_ || answer.has_value();
  return answer;
}

double LinearBound::promise() const {
  if (exhausted()) return 0;
  const double left = search_ ? search_->tree().work_left() : 0;
  return tuned().lp_promising_work / (tuned().lp_promising_work + left);
}

std::uint64_t LinearBound::memory() const {
  return (search_ ? search_->memory() : 0) + (nearby_ ? nearby_->memory() : 0);
}

}  // namespace oscsat
