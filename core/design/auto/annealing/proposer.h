#pragma once

#include "design/auto/annealing/move.h"
#include "design/auto/random.h"
#include "design/auto/search_space.h"

namespace pipewright::search {

/// Draws random moves: one pipe, or one made smaller with others made larger, or a change of head.
/// Pipes that are tied to those follow them.
class Proposer {
public:
    /// Moves start at one of the `focus` pipes.
    Proposer(const SearchSpace& space, const std::vector<int>& focus);

    /// False if the draw leads outside the options, which is common and costs little.
    bool draw(const Candidate& candidate, Random& random, Move& move) const;

private:
    bool drawFreely(const Candidate& candidate, Random& random, Move& move) const;
    bool addTiedPipes(const Candidate& candidate, Move& move) const;
    void add(const Resizing& resizing, Move& move) const;
    bool addResizing(int pipe, int direction, const Candidate& candidate, Random& random, Move& move) const;
    bool addRise(const Candidate& candidate, Random& random, Move& move) const;

    const SearchSpace& space_;
    const std::vector<int>& focus_;
    std::vector<int> freeHeads_;
};

} // namespace pipewright::search
