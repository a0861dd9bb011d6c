// IPAMIR's numbering and protocol on top of Incremental. No exception may pass through the C
// functions, so misuse puts the solver into the state of error.
#include "oscsat/ipamir.h"

#include <cstdio>
#include <cstdlib>
#include <limits>
#include <new>
#include <unordered_map>
#include <utility>

#include "oscsat/error.hpp"
#include "oscsat/incremental.hpp"
#include "support/parallel.hpp"

namespace oscsat {
namespace {

bool is_literal(std::int32_t number) {
  return number != 0 && number != std::numeric_limits<std::int32_t>::min();
}

struct Handle {
  /// Gives a new variable the next free number, so that memory follows the variables in use.
  Lit intern(std::int32_t literal) {
    if (!is_literal(literal)) throw InputError("a literal cannot be 0 or INT32_MIN");
    const auto next = static_cast<Var>(variables.size());
    return {variables.emplace(std::abs(literal), next).first->second, literal < 0};
  }

  Status solve() {
    if (!open_clause.empty()) throw InputError("a hard clause has not been ended with 0");
    const std::vector<Lit> assumed = std::exchange(assumptions, {});
    Options options;
    options.prove = true;
    Hooks hooks;
    // IPAMIR has no way to return a warning.
    hooks.on_fault = [](const Fault& fault) {
      std::fprintf(stderr, "oscsat: %s\n", describe(fault).c_str());
    };
    Result result;
    const auto run = [&](std::stop_token cancel) {
      hooks.cancel = std::move(cancel);
      result = solver.solve(assumed, options, hooks);
    };
    if (terminate == nullptr) {
      run({});
    } else if (terminate(state) == 0) {
      run_watched(run, [this] { return terminate(state) != 0; });
    } else {
      const std::stop_source stopped;
      stopped.request_stop();
      run(stopped.get_token());
    }
    if (!result.solutions.empty()) answer = std::move(result.solutions.front());
    return result.status;
  }

  Incremental solver;
  std::unordered_map<std::int32_t, Var> variables;
  std::vector<Lit> open_clause;
  std::vector<Lit> assumptions;
  /// That of the last solve, until anything is added.
  std::optional<Solution> answer;
  void* state = nullptr;
  int (*terminate)(void*) = nullptr;
  bool failed = false;
};

Handle& handle_of(void* solver) { return *static_cast<Handle*>(solver); }

template <class Action>
void change(void* solver, const Action& action) {
  Handle& handle = handle_of(solver);
  handle.answer.reset();
  try {
    if (!handle.failed) action(handle);
  } catch (...) {
    handle.failed = true;
  }
}

int code_of(Status status) {
  if (status == Status::kOptimum) return 30;
  if (status == Status::kUnsatisfiable) return 20;
  return status == Status::kSatisfiable ? 10 : 0;
}

}  // namespace
}  // namespace oscsat

using oscsat::Handle;
using oscsat::handle_of;

const char* ipamir_signature() { return OSCSAT_SIGNATURE; }

void* ipamir_init() {
  try {
    return new Handle;
  } catch (const std::bad_alloc&) {
    return nullptr;
  }
}

void ipamir_release(void* solver) { delete static_cast<Handle*>(solver); }

void ipamir_add_hard(void* solver, int32_t lit_or_zero) {
  oscsat::change(solver, [=](Handle& handle) {
    if (lit_or_zero != 0) return handle.open_clause.push_back(handle.intern(lit_or_zero));
    handle.solver.add_hard(handle.open_clause);
    handle.open_clause.clear();
  });
}

void ipamir_add_soft_lit(void* solver, int32_t lit, uint64_t weight) {
  oscsat::change(solver,
                 [=](Handle& handle) { handle.solver.set_cost(handle.intern(lit), weight); });
}

void ipamir_assume(void* solver, int32_t lit) {
  oscsat::change(solver, [=](Handle& handle) { handle.assumptions.push_back(handle.intern(lit)); });
}

int ipamir_solve(void* solver) {
  int code = 40;
  oscsat::change(solver, [&code](Handle& handle) { code = oscsat::code_of(handle.solve()); });
  return code;
}

uint64_t ipamir_val_obj(void* solver) {
  const Handle& handle = handle_of(solver);
  return handle.answer ? handle.answer->cost : 0;
}

int32_t ipamir_val_lit(void* solver, int32_t lit) {
  const Handle& handle = handle_of(solver);
  if (!handle.answer || !oscsat::is_literal(lit)) return 0;
  const auto found = handle.variables.find(std::abs(lit));
  if (found == handle.variables.end()) return 0;
  return handle.answer->values[found->second] ? found->first : -found->first;
}

void ipamir_set_terminate(void* solver, void* state, int (*terminate)(void* state)) {
  handle_of(solver).state = state;
  handle_of(solver).terminate = terminate;
}
