#pragma once

#include "model/network_index.h"

#include <span>
#include <vector>

namespace pipewright::search {

struct Resizing {
    int pipe = 0;
    int from = 0;
    int to = 0;
};

/// A few changes that are judged together.
struct Move {
    /// There must be a slot for each pipe that may change.
    explicit Move(std::size_t mostPipes) : slots(mostPipes) {}

    std::span<const Resizing> resizings() const { return {slots.data(), count}; }

    std::vector<Resizing> slots;
    std::size_t count = 0;
    int head = kNone; // The head decision that rises.
    double rise = 0;
    double pipeCost = 0;    // What the resizings add.
    double largestStep = 0; // The most that one of them adds or saves.
};

} // namespace pipewright::search
