#pragma once

#include "design/auto/annealing/penalty.h"
#include "design/run.h"

namespace pipewright::search {

enum class Tactic {
    Polish,   // A cold anneal of the start.
    Gradient, // Sizing by a uniform gradient, then a cold anneal.
    Fresh,    // A hot anneal of the whole network.
    Tree,     // A search of spanning forests, then a cold anneal.
    Retree,   // The same from the start's own forest, changing little.
    Reheat,   // A hot anneal of one region of the start.
    Temper,   // A warm anneal of the whole start.
    Graft,    // One region is taken from the donor, and annealed warm.
};

/// A piece of the search whose result depends on nothing but its fields.
struct Task {
    Tactic tactic = Tactic::Fresh;
    std::uint64_t seed = 0;
    double seconds = 0;
    double knownCost = kUnlimited;
    double costToBeat = kUnlimited; // A dearer result is not worth refining.
    Candidate start;
    Penalty penalty;
    Candidate donor;
    int epoch = 0;
    int member = 0; // The place in the population that the result competes for.
};

struct TaskResult {
    Scored best; // With whole pipes.
    Penalty penalty;
    double seconds = 0;
};

/// Offers its good designs to the run as it goes.
TaskResult perform(const Task& task, Evaluator evaluator, Run& run);

} // namespace pipewright::search
