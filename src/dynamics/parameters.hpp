// The numeric parameters of both models by name. Flags, sweeps, presets and reports read this
// table.
#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <span>
#include <string_view>

#include "oscsat/options.hpp"
#include "support/text.hpp"

namespace oscsat {

struct ModelParameter {
  /// The flag without its dashes. Both models may have a parameter of the same name.
  std::string_view name;
  std::string_view help;
  double low;
  double high;
  bool whole;
  /// Nothing where the model chooses the value itself.
  std::optional<double> (*get)(const Options&);
  void (*set)(Options&, double);

  [[nodiscard]] bool allows(double value) const {
    return value >= low && value <= high && (!whole || value == std::floor(value));
  }
  [[nodiscard]] std::string demand() const {
    return text("must be a {}number from {} to {}", whole ? "whole " : "", low, high);
  }
};

std::span<const ModelParameter> coupled_parameters();
std::span<const ModelParameter> paper_parameters();

inline std::span<const ModelParameter> parameters_of(Model model) {
  return model == Model::kPaper ? paper_parameters() : coupled_parameters();
}

/// Null if the model has none.
inline const ModelParameter* parameter_named(Model model, std::string_view name) {
  const auto found = std::ranges::find(parameters_of(model), name, &ModelParameter::name);
  return found != parameters_of(model).end() ? &*found : nullptr;
}

}  // namespace oscsat
