#include "design/auto/annealing/proposer.h"

#include "design/auto/ties.h"

#include <algorithm>
#include <cmath>

namespace pipewright::search {
namespace {

constexpr int kSinglePercent = 20;
constexpr int kTriplePercent = 15;
constexpr double kNeighbourChance = 0.5;
constexpr double kRiseChance = 0.25;
constexpr int kLoneRiseOdds = 3; // Against the number of pipes in focus, that a rise comes without a resizing.
constexpr int kRiseOctaves = 9;  // A rise is within a quarter of its range, halved up to eight times.

// A resizing is by one size, but for these of its sixteen kinds.
constexpr int kKinds = 16;
constexpr int kJumpingKinds = 6; // The first: to or from no pipe at all.
constexpr int kLongKinds = 3;    // The last: by two sizes or, for the very last, by any number.

} // namespace

Proposer::Proposer(const SearchSpace& space, const std::vector<int>& focus) : space_(space), focus_(focus) {
    for (int i = 0; i < std::ssize(space.heads); ++i) {
        if (space.heads[i].isFree()) {
            freeHeads_.push_back(i);
        }
    }
}

[[gnu::always_inline]] inline bool Proposer::addResizing(int p, int direction, const Candidate& candidate,
                                                         Random& random, Move& move) const {
    const Pipe& pipe = space_.pipes[p];
    const int from = candidate.options[p];
    const int room = direction > 0 ? static_cast<int>(pipe.costs.size()) - 1 - from : from;
    if (room == 0 || std::ranges::find(move.resizings(), p, &Resizing::pipe) != move.resizings().end()) {
        return false;
    }
    // Laying a pipe at all has a large fixed cost, so the way to and from none is a jump.
    const int kind = random.below(kKinds);
    int steps = 1;
    if (pipe.mayLayNone && kind < kJumpingKinds && (direction < 0 || from == 0)) {
        steps = direction < 0 ? room : 1 + random.below(room);
    } else if (kind >= kKinds - kLongKinds) {
        steps = kind == kKinds - 1 ? 1 + random.below(room) : std::min(2, room);
    }
    add({p, from, from + direction * steps}, move);
    return true;
}

inline void Proposer::add(const Resizing& resizing, Move& move) const {
    const std::vector<double>& costs = space_.pipes[resizing.pipe].costs;
    const double step = costs[resizing.to] - costs[resizing.from];
    move.slots[move.count++] = resizing;
    move.pipeCost += step;
    move.largestStep = std::max(move.largestStep, std::abs(step));
}

bool Proposer::addTiedPipes(const Candidate& candidate, Move& move) const {
    for (std::size_t i = 0; i < move.count; ++i) {
        const Resizing own = move.resizings()[i];
        for (const Tie& tie : space_.pipes[own.pipe].ties) {
            const auto moved = std::ranges::find(move.resizings(), tie.pipe, &Resizing::pipe);
            const int now = moved == move.resizings().end() ? candidate.options[tie.pipe] : moved->to;
            const int needed = nearestTiedOption(space_, own.pipe, own.to, tie, now);
            if (needed == kNone || (needed != now && moved != move.resizings().end())) {
                return false;
            }
            if (needed != now) {
                add({tie.pipe, now, needed}, move);
            }
        }
    }
    return true;
}

bool Proposer::addRise(const Candidate& candidate, Random& random, Move& move) const {
    move.head = freeHeads_[random.below(freeHeads_.size())];
    const HeadDecision& decision = space_.heads[move.head];
    const double now = candidate.heads[move.head];
    const double step =
        std::ldexp((2 * random.share() - 1) * (decision.most - decision.least), -2 - random.below(kRiseOctaves));
    move.rise = std::clamp(now + step, decision.least, decision.most) - now;
    return move.rise != 0;
}

[[gnu::always_inline]] inline bool Proposer::drawFreely(const Candidate& candidate, Random& random, Move& move) const {
    move.count = 0;
    move.head = kNone;
    move.rise = move.pipeCost = move.largestStep = 0;
    if (!freeHeads_.empty() && (focus_.empty() || random.chance(kRiseChance))) {
        if (!addRise(candidate, random, move)) {
            return false;
        }
        if (focus_.empty() || random.below(focus_.size() + kLoneRiseOdds) < kLoneRiseOdds) {
            return true;
        }
    }
    if (focus_.empty()) {
        return false;
    }
    const int first = focus_[random.below(focus_.size())];
    const int kind = random.below(100);
    if (kind < kSinglePercent) {
        return addResizing(first, kind % 2 == 0 ? 1 : -1, candidate, random, move);
    }
    if (!addResizing(first, -1, candidate, random, move)) {
        return false;
    }
    const auto partnerOf = [&](int pipe) {
        const std::vector<int>& near = space_.pipes[pipe].neighbours;
        const std::vector<int>& among = !near.empty() && random.chance(kNeighbourChance) ? near : focus_;
        return among[random.below(among.size())];
    };
    const int second = partnerOf(first);
    return addResizing(second, 1, candidate, random, move) &&
           (kind < 100 - kTriplePercent ||
            addResizing(partnerOf(second), kind % 2 == 0 ? 1 : -1, candidate, random, move));
}

bool Proposer::draw(const Candidate& candidate, Random& random, Move& move) const {
    return drawFreely(candidate, random, move) && (!space_.problem.tiesPipes() || addTiedPipes(candidate, move));
}

} // namespace pipewright::search
