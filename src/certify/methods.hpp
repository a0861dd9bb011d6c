// The provers that can write down what they do.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string_view>

#include "io/steps.hpp"
#include "prove/finding.hpp"
#include "support/deadline.hpp"

namespace oscsat::certify {

using Sink = std::function<void(std::string_view)>;

/// Each writes a proof of its own, so that only the winner's is checked.
class Method {
 public:
  virtual ~Method() = default;

  /// `best` is an answer that costs `cutoff`, if it is new.
  virtual Finding advance(Cost cutoff, const Assignment* best, Work allowance) = 0;
  /// Completes the steps that show the highest bound that it has returned. It may go on after that.
  virtual void show_bound() = 0;
  [[nodiscard]] virtual std::uint64_t memory() const = 0;
  /// Whether further turns are of no use.
  [[nodiscard]] virtual bool is_spent() const { return false; }
};

/// All of it must outlive the method.
struct MethodSetup {
  /// Tidy hard clauses, hard constraints "at least", and soft units.
  const Formula& formula;
  const Vocabulary& vocabulary;
  const Deadline& deadline;
  Sink sink;
  std::uint64_t memory;
};

/// Each is null if it does not suit the formula or the memory.
std::unique_ptr<Method> make_core_method(const MethodSetup& setup);
std::unique_ptr<Method> make_linear_method(const MethodSetup& setup);
std::unique_ptr<Method> make_learning_method(const MethodSetup& setup);
std::unique_ptr<Method> make_parts_method(const MethodSetup& setup);

}  // namespace oscsat::certify
