#pragma once

#include "model/network_index.h"

#include <array>
#include <span>

namespace pipewright::search {

struct Resizing {
    int pipe = 0;
    int from = 0;
    int to = 0;
};

/// A few changes that are judged together.
struct Move {
    static constexpr int kMostPipes = 3;

    std::array<Resizing, kMostPipes> slots;
    int count = 0;
    int head = kNone; // The head decision that rises.
    double rise = 0;
    double pipeCost = 0;    // What the resizings add.
    double largestStep = 0; // The most that one of them adds or saves.

    std::span<const Resizing> resizings() const { return {slots.data(), static_cast<std::size_t>(count)}; }
};

} // namespace pipewright::search
