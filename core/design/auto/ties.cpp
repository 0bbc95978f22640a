#include "design/auto/ties.h"

namespace pipewright::search {
namespace {

bool goTogether(const PipeOption& own, Tie::Kind kind, const PipeOption& other) {
    if (kind == Tie::Kind::Same) {
        return own.isSameWork(other);
    }
    const double growth = other.shape.diameter - own.shape.diameter;
    return !own.isLaid() || !other.isLaid() || (kind == Tie::Kind::Feeder ? growth >= 0 : growth <= 0);
}

/// Returns whether any pipe changed.
bool followTies(const SearchSpace& space, bool upwards, Candidate& candidate) {
    bool changed = false;
    for (int p = 0; p < std::ssize(space.pipes); ++p) {
        for (const Tie& tie : space.pipes[p].ties) {
            int& now = candidate.options[tie.pipe];
            const int needed = nearestTiedOption(space, p, candidate.options[p], tie, now);
            if (needed != kNone && (upwards ? needed > now : needed < now)) {
                now = needed;
                candidate.splits.erase(tie.pipe);
                changed = true;
            }
        }
    }
    return changed;
}

} // namespace

int nearestTiedOption(const SearchSpace& space, int pipe, int option, const Tie& tie, int now) {
    const PipeOption& own = *space.pipes[pipe].options[option].offer;
    const std::vector<Option>& options = space.pipes[tie.pipe].options;
    for (int distance = 0; distance < std::ssize(options); ++distance) {
        for (const int other : {now + distance, now - distance}) {
            // Leaving a feeder out is no way to make it wide enough.
            if (other >= 0 && other < std::ssize(options) && goTogether(own, tie.kind, *options[other].offer) &&
                (distance == 0 || tie.kind != Tie::Kind::Feeder || options[other].offer->isLaid())) {
                return other;
            }
        }
    }
    return kNone;
}

bool keepsTies(const SearchSpace& space, const Candidate& candidate) {
    const auto chosen = [&](int p) -> const PipeOption& { return *space.pipes[p].options[candidate.options[p]].offer; };
    for (int p = 0; p < std::ssize(space.pipes); ++p) {
        if (!std::ranges::all_of(space.pipes[p].ties,
                                 [&](const Tie& tie) { return goTogether(chosen(p), tie.kind, chosen(tie.pipe)); })) {
            return false;
        }
    }
    return true;
}

Candidate withTiesKept(const SearchSpace& space, Candidate candidate) {
    for (const bool upwards : {true, false}) {
        while (space.problem.tiesPipes() && followTies(space, upwards, candidate)) {
        }
    }
    return candidate;
}

std::vector<int> untiedChoices(const SearchSpace& space) {
    std::vector<int> choices = space.choices;
    std::erase_if(choices, [&](int p) {
        return std::ranges::any_of(space.pipes[p].ties,
                                   [p](const Tie& tie) { return tie.kind == Tie::Kind::Same && tie.pipe < p; });
    });
    return choices;
}

std::pair<double, double> taperedBores(const SearchSpace& space, const Candidate& candidate, int pipe) {
    const auto widestOf = [&](int p) {
        double widest = 0;
        candidate.forEachShare(p, [&](Share share) {
            const PipeOption& offer = *space.pipes[p].options[share.option].offer;
            widest = std::max(widest, offer.isLaid() ? offer.shape.diameter : 0);
        });
        return widest;
    };
    std::pair bores(0.0, kUnlimited);
    for (const Tie& tie : space.pipes[pipe].ties) {
        bores.first = std::max(bores.first, tie.kind == Tie::Kind::Fed ? widestOf(tie.pipe) : 0);
        bores.second = tie.kind == Tie::Kind::Feeder ? widestOf(pipe) : bores.second;
    }
    return bores;
}

} // namespace pipewright::search
