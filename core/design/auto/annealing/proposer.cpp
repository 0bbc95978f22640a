#include "design/auto/annealing/proposer.h"

#include <algorithm>
#include <cmath>

namespace pipewright::search {
namespace {

constexpr int kSinglePercent = 20;
constexpr int kTriplePercent = 15;
constexpr double kNeighbourChance = 0.5;

} // namespace

Proposer::Proposer(const SearchSpace& space, const std::vector<int>& focus) : space_(space), focus_(focus) {
    for (int i = 0; i < std::ssize(space.lifts); ++i) {
        if (space.lifts[i].isFree()) {
            freeLifts_.push_back(i);
        }
    }
}

bool Proposer::addResizing(int p, int direction, const Candidate& candidate, Random& random, Move& move) const {
    const auto& options = space_.pipes[p].options;
    const int from = candidate.options[p];
    const int room = direction > 0 ? static_cast<int>(options.size()) - 1 - from : from;
    if (room == 0 || std::ranges::count(move.resizings(), p, &Resizing::pipe) > 0) {
        return false;
    }
    // Laying a pipe at all has a large fixed cost, so the way to and from none is a jump.
    const bool mayJump = !options.front().offer->isLaid();
    const int kind = random.below(16);
    int steps = 1;
    if (mayJump && kind < 6 && (direction < 0 || from == 0)) {
        steps = direction < 0 ? room : 1 + random.below(room);
    } else if (kind >= 13) {
        steps = kind == 15 ? 1 + random.below(room) : std::min(2, room);
    }
    const int to = from + direction * steps;
    move.slots[move.count++] = {p, from, to};
    move.pipeCost += options[to].cost - options[from].cost;
    move.largestStep = std::max(move.largestStep, std::abs(options[to].cost - options[from].cost));
    return true;
}

bool Proposer::addLift(const Candidate& candidate, Random& random, Move& move) const {
    move.lift = freeLifts_[random.below(freeLifts_.size())];
    const Lift& lift = space_.lifts[move.lift];
    const double now = candidate.lifts[move.lift];
    const double step = std::ldexp((2 * random.share() - 1) * (lift.most - lift.least), -2 - random.below(9));
    move.rise = std::clamp(now + step, lift.least, lift.most) - now;
    return move.rise != 0;
}

bool Proposer::draw(const Candidate& candidate, Random& random, Move& move) const {
    move.count = 0;
    move.lift = kNone;
    move.rise = move.pipeCost = move.largestStep = 0;
    if (!freeLifts_.empty() && (focus_.empty() || random.chance(0.25))) {
        if (!addLift(candidate, random, move)) {
            return false;
        }
        if (focus_.empty() || random.below(focus_.size() + 3) < 3) {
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

} // namespace pipewright::search
