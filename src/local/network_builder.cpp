#include "local/network_builder.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include "formula/penalties.hpp"

namespace oscsat {

Lit NetworkBuilder::node_of(Lit lit) const {
  const Lit node = network_.node_of_variable_[lit.var()];
  return lit.negated() ? ~node : node;
}

/// A group has one phase at a time, so what says no more than that needs no sink.
bool NetworkBuilder::holds_by_itself(std::span<const Lit> clause) const {
  const std::uint32_t group = clause.empty() ? Groups::kNone : groups_.group_of[clause[0].var()];
  const auto excludes = [&](Lit lit) {
    return lit.negated() && groups_.group_of[lit.var()] == group;
  };
  return group != Groups::kNone && clause.size() == 2 && excludes(clause[0]) && excludes(clause[1]);
}

void NetworkBuilder::take_clause(ClauseId id, std::optional<Lit> left_out) {
  terms_.clear();
  for (const Lit lit : formula_.clause(id)) {
    if (lit != left_out) terms_.push_back({node_of(lit)});
  }
}

// Coefficients that are too large are rounded down and the degree up, which errs on the safe side.
void NetworkBuilder::take_constraint(const Constraint& constraint) {
  terms_.clear();
  divisor_ = constraint.degree / (Weight{1} << 30) + 1;
  for (const Term& term : constraint.terms) {
    const Weight enough = (constraint.degree + divisor_ - 1) / divisor_;
    terms_.push_back({node_of(term.lit), term.coefficient >= constraint.degree
                                             ? enough
                                             : term.coefficient / divisor_});
  }
}

Lit NetworkBuilder::add_node(Weight degree) {
  auto slack = -static_cast<std::int64_t>((degree + divisor_ - 1) / divisor_);
  divisor_ = 1;
  for (const Term& term : terms_) {
    network_.inputs_.push_back(term.lit);
    coefficients_.push_back(static_cast<std::int32_t>(term.coefficient));
    slack += network_.is_true(term.lit) ? coefficients_.back() : 0;
  }
  network_.input_starts_.push_back(static_cast<std::uint32_t>(network_.inputs_.size()));
  network_.slacks_.push_back(slack);
  network_.outputs_.push_back(slack >= 0 ? 1 : 0);
  return {static_cast<Var>(network_.slacks_.size() - 1), false};
}

void NetworkBuilder::add_gate(const Gate& gate) {
  std::vector<Term> failures;
  for (const ClauseId id : gate.clauses) {
    take_clause(id, gate.out);
    failures.push_back({terms_.size() == 1 ? ~terms_[0].lit : ~add_node(1)});
  }
  terms_ = std::move(failures);
  const Lit out = terms_.size() == 1 ? terms_[0].lit : add_node(1);
  network_.node_of_variable_[gate.out.var()] = gate.out.negated() ? ~out : out;
}

void NetworkBuilder::add_hard_sinks(const std::vector<bool>& in_gate) {
  const auto add_sink = [&](Weight degree) {
    double total = 0;
    for (const Term& term : terms_) total += static_cast<double>(term.coefficient);
    const Var node = add_node(degree).var();
    network_.sinks_.push_back(
        {.scale = static_cast<float>(static_cast<double>(terms_.size() + 1) / (total + 1))});
    network_.listed_.push_back(!network_.holds(node));
    if (!network_.holds(node)) network_.broken_.push_back(node);
  };
  for (ClauseId id = 0; id < formula_.clause_count(); ++id) {
    if (!formula_.is_hard(id) || in_gate[id] || holds_by_itself(formula_.clause(id))) continue;
    take_clause(id, std::nullopt);
    add_sink(1);
  }
  for (const Constraint& constraint : formula_.constraints()) {
    if (constraint.weight) continue;
    take_constraint(constraint);
    add_sink(constraint.degree);
  }
  network_.broken_count_ = static_cast<std::uint32_t>(network_.broken_.size());
}

void NetworkBuilder::add_soft_sink(Weight degree, std::span<const Cost> costs) {
  const std::int64_t missing = std::max<std::int64_t>(0, -network_.slacks_[add_node(degree).var()]);
  network_.sinks_.push_back({.first_cost = static_cast<std::uint32_t>(network_.step_costs_.size()),
                             .last_step = static_cast<std::uint32_t>(costs.size() - 1)});
  network_.step_costs_.insert(network_.step_costs_.end(), costs.begin(), costs.end());
  network_.cost_ += costs[std::min<std::size_t>(missing, costs.size() - 1)];
}

void NetworkBuilder::add_soft_sinks() {
  for (ClauseId id = 0; id < formula_.clause_count(); ++id) {
    if (formula_.weight(id) == 0) continue;
    take_clause(id, std::nullopt);
    add_soft_sink(1, std::array<Cost, 2>{0, formula_.weight(id)});
  }
  for (const Staircase& steps : staircases_of(formula_)) {
    const Weight top = steps[0]->degree;
    const bool merged = top <= steps[0]->terms.size();
    std::vector<Cost> costs(merged ? top - steps.back()->degree + 2 : 0);
    for (const Constraint* step : steps) {
      if (merged) {
        costs[top - step->degree + 1] += *step->weight;
        continue;
      }
      take_constraint(*step);
      add_soft_sink(step->degree, std::array<Cost, 2>{0, *step->weight});
    }
    if (!merged) continue;
    std::partial_sum(costs.begin(), costs.end(), costs.begin());
    take_constraint(*steps[0]);
    add_soft_sink(top, costs);
  }
}

void NetworkBuilder::connect() {
  const auto nodes = static_cast<Var>(network_.slacks_.size());
  std::vector<std::uint32_t>& starts = network_.edge_starts_;
  const auto for_edges = [&](const auto& action) {
    for (Var node = nodes; node-- > 0;) {
      for (std::uint32_t input = network_.input_starts_[node];
           input < network_.input_starts_[node + 1]; ++input) {
        const Lit lit = network_.inputs_[input];
        action(starts[2 * lit.var() + (node >= network_.first_sink_ ? 1 : 0)],
               Network::Edge{node, lit.negated() ? -coefficients_[input] : coefficients_[input]});
      }
    }
  };
  starts.resize(2 * std::size_t{network_.first_sink_} + 1);
  for_edges([](std::uint32_t& start, Network::Edge /*edge*/) { ++start; });
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  network_.edges_.resize(starts.back());
  for_edges([&](std::uint32_t& start, Network::Edge edge) { network_.edges_[--start] = edge; });
  network_.due_.resize(network_.first_sink_ / 64 + 1);
  network_.due_words_.resize(network_.due_.size() / 64 + 1);
}

void NetworkBuilder::build(const Circuit& circuit) {
  network_.input_starts_.push_back(0);
  for (Var var = 0; var < formula_.variable_count(); ++var)
    network_.node_of_variable_.push_back(add_node(1));
  network_.first_gate_ = formula_.variable_count();
  for (const Gate& gate : circuit.gates) add_gate(gate);
  network_.first_sink_ = static_cast<Var>(network_.slacks_.size());
  add_hard_sinks(circuit.gate_clauses(formula_));
  network_.first_soft_ = static_cast<Var>(network_.slacks_.size());
  add_soft_sinks();
  connect();
  network_.work += 40 * network_.inputs_.size() + 60 * network_.slacks_.size();
}

}  // namespace oscsat
