#pragma once

#include <functional>
#include <vector>

#include "formula/reduced.hpp"
#include "search/portfolio/portfolio.hpp"

namespace oscsat {

/// The independent parts of the formula, or none if one part is nearly all of it.
std::vector<Reduced> parts_worth_solving_apart(const Formula& formula);

/// Solves each part by itself, and adds their answers and bounds up. It returns when the search is
/// over, or sooner once `interrupted` says so.
void search_parts(Incumbent& incumbent, std::vector<Reduced> parts, const Memory& memory,
                  const Briefing& briefing, const std::function<bool()>& interrupted);

}  // namespace oscsat
