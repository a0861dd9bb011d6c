// The numeric parameters of both models by name. Flags, sweeps, presets and reports read this
// table.
#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "oscsat/options.hpp"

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
};

std::span<const ModelParameter> coupled_parameters();
std::span<const ModelParameter> paper_parameters();

inline std::span<const ModelParameter> parameters_of(Model model) {
  return model == Model::kPaper ? paper_parameters() : coupled_parameters();
}

}  // namespace oscsat
