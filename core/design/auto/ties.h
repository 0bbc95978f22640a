#pragma once

#include "design/auto/search_space.h"

// The search keeps groups and taper by construction: a pipe that changes takes the pipes that are tied to it along.
namespace pipewright::search {

/// The option of the tie's pipe that goes with `option` of `pipe`: `now` if that does, else the nearest, else kNone.
int nearestTiedOption(const SearchSpace& space, int pipe, int option, const Tie& tie, int now);

/// It reads only the longest segment of a split pipe.
bool keepsTies(const SearchSpace& space, const Candidate& candidate);

/// Enlarges pipes until all ties hold, and narrows those whose feeders cannot be enlarged.
Candidate withTiesKept(const SearchSpace& space, Candidate candidate);

/// The pipes with a choice, and of a group only the first.
std::vector<int> untiedChoices(const SearchSpace& space);

/// The least and the greatest bore that a segment of a pipe may take, whatever the others take within their own.
std::pair<double, double> taperedBores(const SearchSpace& space, const Candidate& candidate, int pipe);

} // namespace pipewright::search
