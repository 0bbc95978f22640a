#pragma once

#include "model/network_index.h"

#include <vector>

namespace pipewright::search {

struct Resizing {
    int pipe = 0;
    int from = 0;
    int to = 0;
};

/// A few changes that are judged together.
struct Move {
    std::vector<Resizing> resizings;
    int head = kNone; // The head decision that rises.
    double rise = 0;
    double pipeCost = 0;    // What the resizings add.
    double largestStep = 0; // The most that one of them adds or saves.
};

} // namespace pipewright::search
