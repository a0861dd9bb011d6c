#include "search/strategies/linear_search.hpp"

#include "prove/linear/linear_bound.hpp"
#include "search/strategies/lifter.hpp"
#include "search/strategies/relaxation.hpp"

namespace oscsat {

std::shared_ptr<Strategy> make_linear_search(Workspace& workspace) {
  return on_lifted_view(workspace, [&workspace](Incumbent& incumbent, const Circuit& /*circuit*/) {
    const Formula& formula = incumbent.formula();
    const bool useful = !formula.constraints().empty() && LinearBound::suits(formula);
    return useful ? make_branch_and_cut(
                        incumbent, Component::kLinearSearch,
                        LinearBound::memory_for(formula) + workspace.room_to_grow() / 4)
                  : nullptr;
  });
}

}  // namespace oscsat
