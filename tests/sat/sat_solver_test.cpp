#include "sat/sat_solver.hpp"

#include <array>
#include "harness/catch.hpp"

#include "harness/random_formula.hpp"
#include "sat/encoding.hpp"

namespace oscsat {

TEST_CASE("the length of its turns does not change CaDiCaL's search", "[threads]") {
  const Formula formula = pigeonhole(7);
  const Deadline deadline;
  const auto work_to_refute = [&](Work turn) {
    Encoding encoding(formula, deadline);
    REQUIRE(encoding.load(kUnlimited));
    Verdict verdict = encoding.solver().solve({}, 1);
    REQUIRE(verdict == Verdict::kUnknown);
    while (verdict == Verdict::kUnknown) verdict = encoding.solver().solve({}, turn);
    CHECK(verdict == Verdict::kUnsatisfiable);
    return encoding.solver().work();
  };
  CHECK(work_to_refute(100'000) == work_to_refute(kUnlimited));
}

TEST_CASE("a paused search gives way to another question, and to a change", "[threads]") {
  const Formula formula = pigeonhole(11, true);
  const Deadline deadline;
  Encoding encoding(formula, deadline);
  REQUIRE(encoding.load(kUnlimited));
  SatSolver& solver = encoding.solver();
  std::vector<Lit> all;
  all.reserve(encoding.goals().size());
  for (const Goal& goal : encoding.goals()) all.push_back(goal.lit);
  const auto pause = [&] {
    for (int turn = 0; turn < 3; ++turn) REQUIRE(solver.solve(all, 1000) == Verdict::kUnknown);
    CHECK(solver.memory() > 0);
  };
  pause();
  CHECK(solver.solve(std::span(all).first(2), kUnlimited) == Verdict::kSatisfiable);
  pause();
  solver.add(std::array{~all[0]});
  CHECK(solver.solve(all, kUnlimited) == Verdict::kUnsatisfiable);
}

}  // namespace oscsat
