#include "design/auto/starts/tree_start.h"

#include "design/auto/starts/tree_pricer.h"
#include "design/auto/work.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace pipewright::search {
namespace {

constexpr double kLastHeat = 0.05; // A share of the mean cost of a pipe.
constexpr int kSizingRounds = 8;
constexpr double kFlowRelaxation = 0.6; // Chords' flows would swing from round to round if they were taken whole.
constexpr double kSizingPenalty = 0.1;  // Of the mean cost of a pipe, for each metre of violation.
constexpr double kDryFlow = 1e-9;
constexpr std::size_t kNearLinks = 3; // On either side of a chord.

/// Of the evaluator's steady loadings.
int heaviestCase(const Evaluator& evaluator) {
    const auto total = [&](int c) {
        const std::vector<double>& demands =
            evaluator.space().problem.loadCases[evaluator.loadCase(c).id.loading].demands;
        return std::reduce(demands.begin(), demands.end());
    };
    int heaviest = 0;
    for (int c = 1; c < evaluator.caseCount() && !evaluator.loadCase(c).id.incident.happens(); ++c) {
        heaviest = total(c) > total(heaviest) ? c : heaviest;
    }
    return heaviest;
}

Graph openLinksWithoutTwins(const SearchSpace& space) {
    std::vector<int> twins;
    for (std::size_t p = 0; p < space.pipes.size(); ++p) {
        if (const int link = space.problem.pipes[p].link; link == space.pipes[p].twin) {
            twins.push_back(link);
        }
    }
    return openLinks(space.problem).without(twins);
}

class TreeSearch {
public:
    TreeSearch(Evaluator& evaluator, Budget& budget, Random& random)
        : evaluator_(evaluator), space_(evaluator.space()), budget_(budget), random_(random),
          loadCase_(heaviestCase(evaluator)), loading_(evaluator.loadCase(loadCase_).id.loading),
          graph_(openLinksWithoutTwins(space_)), roots_(sourceNodes(space_.network)),
          pricer_(space_, loading_, evaluator.states()[loadCase_]), flows_(graph_.linkCount()) {
        const std::vector<double>& flows = evaluator.states()[loadCase_].flows;
        forest_ = lightestForest(graph_, roots_, [&](int link, int) { return 1 / (std::abs(flows[link]) + kDryFlow); });
        chords_ = chordsOf(graph_, forest_);
    }

    void anneal(double heat, double until) {
        double cost = priceWithDryChords();
        double bestCost = cost;
        std::vector<int> bestChords = chords_;
        const double start = budget_.shareUsed();
        for (double used = start; used < until && !chords_.empty(); used = budget_.shareUsed()) {
            const double temperature = bestCost / static_cast<double>(space_.pipes.size()) * heat *
                                       std::pow(kLastHeat / heat, (used - start) / (until - start));
            int& chord = chords_[random_.below(chords_.size())];
            const int oldChord = std::exchange(chord, linkOnLoopOf(chord));
            Forest oldForest = std::exchange(forest_, forestWithout(chords_));
            const double trial = priceWithDryChords();
            if (trial > cost - temperature * std::log(random_.share())) {
                chord = oldChord;
                forest_ = std::move(oldForest);
            } else if ((cost = trial) < bestCost) {
                bestCost = cost;
                bestChords = chords_;
            }
        }
        chords_ = bestChords;
        forest_ = forestWithout(chords_);
    }

    /// Even the smallest chord carries water, so the forest is sized again and again for what the chords really take.
    void size() {
        Candidate candidate = evaluator_.candidate();
        for (const int chord : chords_) {
            if (const int pipe = space_.pipeOfLink[chord]; pipe != kNone) {
                candidate.options[pipe] = 0;
            }
        }
        std::ranges::fill(flows_, 0.0);
        Scored best{evaluator_.candidate(), {}};
        for (int round = 0; round < kSizingRounds && !budget_.mustStop(); ++round) {
            price();
            pricer_.choose(forest_, flows_, candidate);
            const Score score = evaluator_.solve(candidate);
            budget_.count(pricer_.takeWork() + work::solveAfterSizingForest(evaluator_));
            if (!score.solved()) {
                break;
            }
            const double weight = kSizingPenalty * score.cost / static_cast<double>(space_.pipes.size());
            if (score.energy(weight) < best.score.energy(weight)) {
                best = {candidate, score};
            }
            for (const int chord : chords_) {
                flows_[chord] = std::lerp(flows_[chord], evaluator_.states()[loadCase_].flows[chord], kFlowRelaxation);
            }
        }
        evaluator_.setCandidate(best.candidate);
    }

private:
    /// Most often a link next to the chord, which moves the place where the loop is cut by a little.
    int linkOnLoopOf(int chord) {
        const std::vector<DirectedLink> loop = loopOf(graph_, forest_, chord);
        if (loop.size() == 1) {
            return chord;
        }
        const std::size_t others = loop.size() - 1;
        const std::size_t steps = random_.below(random_.chance(0.5) ? others : std::min(others, kNearLinks));
        return loop[random_.chance(0.5) ? 1 + steps : others - steps].link;
    }

    Forest forestWithout(const std::vector<int>& chords) const {
        return breadthFirstForest(graph_.without(chords), roots_);
    }

    double priceWithDryChords() {
        std::ranges::fill(flows_, 0.0);
        return price();
    }

    double price() {
        balanceFlows(graph_, forest_, space_.problem.loadCases[loading_].demands, flows_);
        double cost = pricer_.price(forest_, flows_);
        for (const int chord : chords_) {
            const int pipe = space_.pipeOfLink[chord];
            cost += pipe == kNone ? 0 : space_.pipes[pipe].options.front().cost;
        }
        budget_.count(pricer_.takeWork());
        return cost;
    }

    Evaluator& evaluator_;
    const SearchSpace& space_;
    Budget& budget_;
    Random& random_;
    int loadCase_;
    int loading_;
    Graph graph_;
    std::vector<int> roots_;
    TreePricer pricer_;
    Forest forest_;
    std::vector<int> chords_;
    std::vector<double> flows_;
};

} // namespace

void startFromTree(Evaluator& evaluator, double heat, double until, Budget& budget, Random& random) {
    if (evaluator.solve().solved()) {
        TreeSearch search(evaluator, budget, random);
        search.anneal(heat, until);
        search.size();
    }
}

} // namespace pipewright::search
