#pragma once

#include <cstddef>
#include <optional>
#include <vector>

namespace pipewright {

/// A vertex of a line of cost against head. A jump is a very steep edge.
struct Corner {
    double head = 0;
    double cost = 0;
    bool endsLine = false; // A gap follows it.
};

/// Takes out the corners that matter least until about `count` are left. Lines keep their ends and never rise.
/// They matter more the nearer they are to the head `focus`, if that is given.
void thinFromBelow(std::vector<Corner>& corners, std::size_t count, std::optional<double> focus);

} // namespace pipewright
