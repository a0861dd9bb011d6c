#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "oscsat/formula.hpp"

namespace oscsat {

/// The graph of the binary hard clauses: for each literal, those that it forces.
class Implications {
 public:
  explicit Implications(const Formula& formula);

  [[nodiscard]] std::span<const Lit> of(Lit lit) const {
    return {implied_.data() + starts_[lit.code()], implied_.data() + starts_[lit.code() + 1]};
  }

 private:
  std::vector<std::uint32_t> starts_;
  std::vector<Lit> implied_;
};

}  // namespace oscsat
