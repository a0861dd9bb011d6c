#pragma once

#include "local/network.hpp"

namespace oscsat {

/// Wires a network up, with all its decisions false.
class NetworkBuilder {
 public:
  NetworkBuilder(Network& network, const Formula& formula, const Groups& groups)
      : network_(network), formula_(formula), groups_(groups) {}

  void build(const Circuit& circuit);

 private:
  [[nodiscard]] Lit node_of(Lit lit) const;
  [[nodiscard]] bool holds_by_itself(std::span<const Lit> clause) const;
  void take_clause(ClauseId id, std::optional<Lit> left_out);
  void take_constraint(const Constraint& constraint);
  Lit add_node(Weight degree);
  void add_gate(const Gate& gate);
  void add_hard_sinks(const std::vector<bool>& in_gate);
  void add_soft_sinks();
  void add_soft_sink(Weight degree, std::span<const Cost> costs);
  void connect();

  Network& network_;
  const Formula& formula_;
  const Groups& groups_;
  /// The inputs of the next node, and the factor by which their coefficients were cut.
  std::vector<Term> terms_;
  Weight divisor_ = 1;
  std::vector<std::int32_t> coefficients_;
};

}  // namespace oscsat
