#include "support/tuning.hpp"

#include <cmath>
#include "harness/catch.hpp"

#include "support/parallel.hpp"

namespace oscsat {

TEST_CASE("each tuned number has its own value and both ends of its range") {
  for (const TunedNumber& row : tuned_numbers()) {
    const std::string name(row.name);
    CAPTURE(name);
    for (const double value : {row.least, row.value, row.most})
      CHECK_NOTHROW(tuning_with({{name, value}}));
    for (const double value : {row.least - 1, 2 * row.most + 1, std::nan("")})
      CHECK_THROWS_WITH(tuning_with({{name, value}}), ContainsSubstring("must be from"));
  }
  CHECK_THROWS_WITH(tuning_with({{"walk_sample", 2.5}}), ContainsSubstring("whole number"));
  CHECK_THROWS_WITH(tuning_with({{"luck", 1}}), ContainsSubstring("no tuned number 'luck'"));
}

TEST_CASE("tuned numbers reach a solve's threads, and end with it", "[threads]") {
  std::vector<std::uint32_t> seen(8);
  {
    const TuningScope scope(tuning_with({{"walk_sample", 7}}));
    run_parallel(seen.size(), 2, [&](std::size_t job) { seen[job] = tuned().walk_sample; });
  }
  CHECK(seen == std::vector<std::uint32_t>(8, 7));
  CHECK(tuned().walk_sample == TunedValues().walk_sample);
}

}  // namespace oscsat
