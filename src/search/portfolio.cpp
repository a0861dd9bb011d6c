#include "search/portfolio.hpp"

#include "search/oscillators.hpp"

namespace oscsat {

void search_with_portfolio(Board& board, const Options& machine_options) {
  Oscillators oscillators(board, machine_options);
  do {
    oscillators.run(50 * kMillisecond);
    if (board.options().post_process && board.carry_on()) {
      oscillators.post_process(oscillators.machine().best(), 200);
    }
  } while (board.carry_on());
}

}  // namespace oscsat
