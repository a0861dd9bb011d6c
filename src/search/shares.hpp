// How the work is divided before anyone has made progress.
#pragma once

#include "oscsat/formula.hpp"
#include "search/scheduler.hpp"

namespace oscsat {

struct Shares {
  Share oscillators;
  Share oscillator_regions;
  Share chains;
  /// Until there is an answer; `sat_search` from then on.
  Share sat_repair;
  Share sat_search;
  /// A base of 0 means that it does not run.
  Share greedy_pass;
  Share sat_regions;
  Share proof;
};

Shares shares_for(const Formula& formula, bool prove);

}  // namespace oscsat
