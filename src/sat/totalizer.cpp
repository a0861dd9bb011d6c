#include "sat/totalizer.hpp"

#include <algorithm>

namespace oscsat {

std::size_t Totalizer::build(std::span<const Lit> inputs) {
  if (inputs.size() == 1) {
    nodes_.push_back({1, 0, 0, {inputs[0]}});
  } else {
    const std::size_t left = build(inputs.first(inputs.size() / 2));
    const std::size_t right = build(inputs.subspan(inputs.size() / 2));
    nodes_.push_back({static_cast<std::uint32_t>(inputs.size()), left, right, {}});
  }
  return nodes_.size() - 1;
}

void Totalizer::gather_inputs(const Node& node, std::vector<Term>& terms) const {
  if (node.inputs == 1) return terms.push_back({node.outputs[0]});
  gather_inputs(nodes_[node.left], terms);
  gather_inputs(nodes_[node.right], terms);
}

/// The checker learns that it is true just if so many inputs are. Returns the "if".
Step Totalizer::define_last_output(Node& node, Steps& steps) const {
  std::vector<Term> inputs;
  gather_inputs(node, inputs);
  const auto [promise, forced] = steps.define(node.outputs.back(), inputs, node.outputs.size());
  node.meanings.push_back(promise);
  return forced;
}

void Totalizer::extend(Node& node, std::uint32_t count, SatSolver& solver) const {
  std::vector<Lit> clause;
  while (node.outputs.size() < std::min(count, node.inputs)) {
    const std::vector<Lit>& left = nodes_[node.left].outputs;
    const std::vector<Lit>& right = nodes_[node.right].outputs;
    node.outputs.push_back(solver.new_literal());
    const std::size_t total = node.outputs.size();
    Steps* const steps = solver.steps();
    const Step forced = steps != nullptr ? define_last_output(node, *steps) : Step();
    for (std::size_t from_left = total - std::min(total, right.size());
         from_left <= std::min(total, left.size()); ++from_left) {
      clause.assign(1, node.outputs.back());
      if (from_left > 0) clause.push_back(~left[from_left - 1]);
      if (from_left < total) clause.push_back(~right[total - from_left - 1]);
      if (steps != nullptr) {
        Recipe sum = steps->recipe().add(forced);
        for (const auto& [child, taken] :
             {std::pair(node.left, from_left), std::pair(node.right, total - from_left)}) {
          if (taken > 0 && nodes_[child].inputs > 1) sum.add(nodes_[child].meanings[taken - 1]);
        }
        const Step lemma = steps->derived(sum);
        steps->implied(clause);
        steps->forget(lemma);
      }
      solver.add(clause);
    }
    if (steps != nullptr) steps->forget(forced);
  }
}

Lit Totalizer::at_least(std::uint32_t count, SatSolver& solver) {
  for (Node& node : nodes_) extend(node, count, solver);
  return nodes_.back().outputs[count - 1];
}

}  // namespace oscsat
