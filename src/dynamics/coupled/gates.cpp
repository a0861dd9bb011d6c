#include "dynamics/coupled/gates.hpp"

#include <algorithm>

namespace oscsat::coupled {

bool remove_repeats(std::span<const Lit> clause, std::vector<Lit>& distinct) {
  distinct.assign(clause.begin(), clause.end());
  std::sort(distinct.begin(), distinct.end(), [](Lit a, Lit b) { return a.code() < b.code(); });
  distinct.erase(std::unique(distinct.begin(), distinct.end()), distinct.end());
  const auto opposed = [](Lit a, Lit b) { return a == ~b; };
  return std::adjacent_find(distinct.begin(), distinct.end(), opposed) == distinct.end();
}

}  // namespace oscsat::coupled
