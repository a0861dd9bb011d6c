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

void Totalizer::extend(Node& node, std::uint32_t count, SatSolver& solver) const {
  std::vector<Lit> clause;
  while (node.outputs.size() < std::min(count, node.inputs)) {
    const std::vector<Lit>& left = nodes_[node.left].outputs;
    const std::vector<Lit>& right = nodes_[node.right].outputs;
    node.outputs.push_back(solver.new_literal());
    const std::size_t total = node.outputs.size();
    for (std::size_t from_left = total - std::min(total, right.size());
         from_left <= std::min(total, left.size()); ++from_left) {
      clause.assign(1, node.outputs.back());
      if (from_left > 0) clause.push_back(~left[from_left - 1]);
      if (from_left < total) clause.push_back(~right[total - from_left - 1]);
      solver.add(clause);
    }
  }
}

Lit Totalizer::at_least(std::uint32_t count, SatSolver& solver) {
  for (Node& node : nodes_) extend(node, count, solver);
  return nodes_.back().outputs[count - 1];
}

}  // namespace oscsat
