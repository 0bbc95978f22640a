#include "design/auto/annealing/annealer.h"

#include "design/auto/annealing/proposer.h"
#include "design/auto/linear/linear_case.h"
#include "design/auto/scan.h"
#include "design/auto/ties.h"
#include "design/auto/tuning.h"
#include "design/auto/work.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace pipewright::search {
namespace {

constexpr int kPipesPerDistrict = 300;
constexpr double kStrainPerMove = 0.05;
constexpr double kMostStrain = 2;           // Beyond this the network is solved exactly and linearised again.
constexpr double kRoughAccuracy = 1e-2;     // Newton's last step; the error that it leaves is about its square.
constexpr double kWorstSurprise = 5;        // Temperatures by which an exact solve may exceed what was expected.
constexpr double kWeightyStep = 2;          // Temperatures that a change of size must cost to be always tried.
constexpr int kBlock = 256;                 // Proposals between looks at the clock.
constexpr double kTriflingChance = 0.05;    // The least chance that a cheaper change is tried.
constexpr double kStrainPerDistrict = 0.5;  // A large network may go further than kMostStrain.
constexpr double kStrainOfIncidents = 0.33; // Of their mean.
// Metres of violation that may be the error of the linearisation, for each unit of strain, and of a rough solve.
constexpr double kErrorPerStrain = 0.02;
constexpr double kRoughError = 0.005;
constexpr double kNearlyZero = 1e-9; // Keeps a divisor above zero.

/// Evenly spaced quantiles of the exponential distribution, which spare each proposal a logarithm.
const std::array<float, 1024>& exponentials() {
    static const auto table = [] {
        std::array<float, 1024> quantiles{};
        for (std::size_t i = 0; i < quantiles.size(); ++i) {
            quantiles[i] = static_cast<float>(-std::log((i + 0.5) / quantiles.size()));
        }
        return quantiles;
    }();
    return table;
}

/// A floor for the mean cost of a pipe, where the best design lays next to nothing.
double smallestScale(const SearchSpace& space) {
    constexpr double kShareOfFirstStep = 0.2;
    double sum = 0;
    for (const int p : space.choices) {
        sum += std::abs(space.pipes[p].options[1].cost - space.pipes[p].options[0].cost);
    }
    return std::max(kShareOfFirstStep * sum / std::max<double>(space.choices.size(), 1), kNearlyZero);
}

class Annealer {
public:
    Annealer(Evaluator& evaluator, const Cooling& cooling, Penalty& penalty, Budget& budget, Random& random,
             const std::function<void(const Score&)>& onBetter)
        : evaluator_(evaluator), space_(evaluator.space()), tuning_(tuningOf(space_)), cooling_(cooling),
          penalty_(penalty), budget_(budget), random_(random), onBetter_(onBetter), proposer_(space_, cooling.focus),
          smallestScale_(smallestScale(space_)),
          districts_(static_cast<int>(space_.choices.size()) / kPipesPerDistrict), scanner_(evaluator, budget) {}

    Scored run() {
        score_ = evaluator_.solve(withTiesKept(space_, evaluator_.candidate()));
        if (!score_.solved()) {
            score_ = evaluator_.solve(withTiesKept(space_, amplestCandidate(space_.problem)));
        }
        leader_ = best_ = {evaluator_.candidate(), scanner_.confirm(score_)};
        score_ = space_.incidents.empty() ? score_ : evaluator_.solve();
        if (!score_.solved()) {
            return best_;
        }
        adoptCases();
        const double start = budget_.shareUsed();
        for (double done = 0; done < 1 && score_.solved();) {
            temperature_ = scale() * cooling_.hot * std::pow(cooling_.cold / cooling_.hot, done);
            const int feasibleShare = proposeBlock();
            const double now = (budget_.shareUsed() - start) / std::max(cooling_.until - start, kNearlyZero);
            const double wanted =
                std::lerp(tuning_.feasibleShare, tuning_.lastFeasibleShare, done * done * done * done);
            penalty_.adaptWeight(wanted - static_cast<double>(feasibleShare) / kBlock, now - done, scale());
            sinceLinearized_ += now - done;
            // A frozen walk solves nothing, yet its prices must go on adapting.
            if (sinceLinearized_ > tuning_.mostFrozenShare * std::max(districts_ / 2, 1) && score_.solved() &&
                !budget_.mustStop()) {
                solveExactly();
            }
            if (scanner_.isDue() && score_.solved() && !budget_.mustStop()) {
                review();
            }
            done = budget_.shareUsed() >= cooling_.until ? 1 : now;
        }
        if (leader_.score.betterThan(best_.score) && !budget_.mustStop()) {
            confirmLeader();
        }
        return best_;
    }

private:
    void adoptCases() {
        cases_.clear();
        cases_.reserve(evaluator_.caseCount());
        for (int c = 0; c < evaluator_.caseCount(); ++c) {
            cases_.emplace_back(evaluator_, c);
        }
        screenOrder_.resize(cases_.size());
        std::iota(screenOrder_.begin(), screenOrder_.end(), 0);
        penalty_.prepare(evaluator_, scale());
        linearize();
    }

    void confirmLeader() {
        const Score score = scanner_.confirm(evaluator_.solve(leader_.candidate));
        if (score.betterThan(best_.score)) {
            best_ = {leader_.candidate, score};
            onBetter_(score);
        }
        leader_ = best_;
    }

    /// Tries every fire and burst on the leader, or else on the walk's own design, and watches those that matter now.
    void review() {
        const Candidate present = anchor_.candidate;
        scanner_.dropIdleCases();
        if (leader_.score.betterThan(best_.score)) {
            confirmLeader();
        } else {
            scanner_.confirm(evaluator_.solve(present));
        }
        evaluator_.setCandidate(present);
        score_ = countedSolve(kRoughAccuracy);
        if (score_.solved()) {
            adoptCases();
        }
    }

    double scale() const {
        const double cost =
            std::min({cooling_.knownCost, score_.cost, best_.score.feasible() ? best_.score.cost : kUnlimited});
        return std::max(cost / space_.decisionCount(), smallestScale_);
    }

    double energyOf(const Score& score, double stress) const {
        return score.cost + penalty_.weight() * (score.violation + stress);
    }

    /// Returns for how many of the proposals the walk was feasible.
    int proposeBlock() {
        int feasible = 0;
        Move& move = move_;
        const auto& quantiles = exponentials();
        for (int i = 0; i < kBlock && score_.solved(); ++i) {
            feasible += score_.feasible() ? 1 : 0;
            if (!proposer_.draw(evaluator_.candidate(), random_, move) || isSkippedAsTrifling(move)) {
                continue;
            }
            const double tolerated = temperature_ * quantiles[random_.below(quantiles.size())];
            if (passesScreen(move, tolerated) && tryMove(move, tolerated) && strain_ == 0 && budget_.mustStop()) {
                break;
            }
        }
        budget_.count(kBlock * work::proposal(evaluator_));
        return feasible;
    }

    /// Pipes that cost little beside the temperature change size freely, and would use up the time to no purpose.
    bool isSkippedAsTrifling(const Move& move) {
        const double weighty = kWeightyStep * temperature_;
        return move.largestStep < weighty && move.head == kNone &&
               random_.share() * weighty > move.largestStep + kTriflingChance * weighty;
    }

    bool passesScreen(const Move& move, double tolerated) {
        if (space_.heads.empty() && move.pipeCost - penalty_.weight() * (score_.violation + stress_) > tolerated) {
            return false;
        }
        double change = move.pipeCost;
        double mendable = mendable_; // In the cases that have not been asked yet.
        // The first case holds the cost of pumping. Of the others, the one that last refused a move is asked first.
        const auto movable = screenOrder_.begin() + (space_.heads.empty() ? 0 : 1);
        for (auto next = screenOrder_.begin(); next != screenOrder_.end(); ++next) {
            LinearCase& each = cases_[*next];
            change += each.screen(move).energy(penalty_.weight());
            mendable = next + 1 == screenOrder_.end() ? 0 : mendable - each.watchedViolation();
            if (!(change - penalty_.weight() * mendable <= tolerated)) {
                if (next > movable) {
                    scanner_.noteUse(*next);
                    std::rotate(movable, next, next + 1);
                }
                return false;
            }
        }
        return true;
    }

    void make(const Move& move, bool forwards) {
        for (const Resizing& resizing : move.resizings()) {
            evaluator_.setOption(resizing.pipe, forwards ? resizing.to : resizing.from);
        }
        if (move.head != kNone) {
            const HeadDecision& decision = space_.heads[move.head];
            const double head = evaluator_.candidate().heads[move.head] + (forwards ? move.rise : -move.rise);
            evaluator_.setHead(move.head, std::clamp(head, decision.least, decision.most));
        }
    }

    bool tryMove(const Move& move, double tolerated) {
        trial_ = states_;
        double strain = 0;
        for (std::size_t c = 0; c < cases_.size(); ++c) {
            const double own = cases_[c].apply(move, trial_[c]);
            // Among dozens of cases, nearly every move turns round a trifling flow in one.
            strain = space_.incidents.empty() ? std::max(strain, own)
                                              : strain + kStrainOfIncidents * own / std::ssize(cases_);
        }
        budget_.count(work::linearisedMove(evaluator_, size_, static_cast<int>(move.count)));
        make(move, true);
        const Score score = evaluator_.score(trial_);
        const double stress = penalty_.stress(evaluator_, trial_);
        if (!(energyOf(score, stress) - energyOf(score_, stress_) <= tolerated)) {
            make(move, false);
            return false;
        }
        states_.swap(trial_);
        score_ = score;
        stress_ = stress;
        strain_ += strain + kStrainPerMove;
        ++movesSinceSolve_;
        if (strain_ >= std::max(kMostStrain, kStrainPerDistrict * districts_) ||
            (movesSinceSolve_ >= districts_ && mayBeBest(score))) {
            solveExactly();
        } else {
            startFromStates();
        }
        return true;
    }

    bool mayBeBest(const Score& score) const {
        if (!leader_.score.feasible()) {
            return score.violation < leader_.score.violation;
        }
        return score.cost < leader_.score.cost * (1 - kSameCost) && score.violation < kErrorPerStrain * strain_;
    }

    Score countedSolve(double accuracy) {
        const std::int64_t before = evaluator_.iterations();
        const Score score = evaluator_.solve(accuracy);
        budget_.count(work::newtonStep(size_) * static_cast<double>(evaluator_.iterations() - before));
        return score;
    }

    void solveExactly() {
        Score exact = countedSolve(kRoughAccuracy);
        if (exact.betterThan(leader_.score) || (exact.cost < leader_.score.cost && exact.violation < kRoughError)) {
            exact = countedSolve(Evaluator::kFine);
            if (exact.betterThan(leader_.score)) {
                leader_ = {evaluator_.candidate(), exact};
            }
            if (space_.incidents.empty() && exact.betterThan(best_.score)) {
                best_ = leader_;
                onBetter_(exact);
            }
        }
        // Where the linearisation has misled the walk badly, it goes back to the last design that it solved.
        const double expected = std::max(energyOf(score_, stress_), energyOf(anchor_.score, anchorStress_));
        if (!(energyOf(exact, penalty_.stress(evaluator_, evaluator_.states())) <=
              expected + kWorstSurprise * temperature_)) {
            evaluator_.setCandidate(anchor_.candidate);
            exact = countedSolve(kRoughAccuracy);
        }
        score_ = exact;
        if (exact.solved()) {
            linearize();
        }
    }

    void linearize() {
        anchor_.candidate = evaluator_.candidate();
        anchor_.score = score_;
        states_ = evaluator_.states();
        strain_ = 0;
        movesSinceSolve_ = 0;
        penalty_.adaptEmphasis(evaluator_, std::exchange(sinceLinearized_, 0));
        anchorStress_ = stress_ = penalty_.stress(evaluator_, states_);
        for (int c = 0; c < evaluator_.caseCount(); ++c) {
            cases_[c].update(penalty_.emphasis(c));
        }
        startFromStates();

        const Response& response = cases_.front().response();
        size_ = {static_cast<double>(response.solveSize() + space_.graph.linkCount()),
                 static_cast<double>(response.updateSize())};
        budget_.count(work::linearisation(evaluator_, size_));
    }

    void startFromStates() {
        mendable_ = 0;
        for (int c = 0; c < std::ssize(cases_); ++c) {
            cases_[c].startFrom(states_[c]);
            mendable_ += cases_[c].watchedViolation();
            if (cases_[c].watchedViolation() > 0) {
                scanner_.noteUse(c);
            }
        }
    }

    Evaluator& evaluator_;
    const SearchSpace& space_;
    const Tuning& tuning_;
    const Cooling& cooling_;
    Penalty& penalty_;
    Budget& budget_;
    Random& random_;
    const std::function<void(const Score&)>& onBetter_;
    Proposer proposer_;
    double smallestScale_;
    int districts_; // Moves in different districts hardly meet, so a large network takes more between exact solves.
    Scanner scanner_;
    Move move_{space_.pipes.size()};
    std::vector<LinearCase> cases_;
    std::vector<int> screenOrder_;

    std::vector<Hydraulics> states_;
    std::vector<Hydraulics> trial_;
    Score score_;
    Scored anchor_;
    Scored leader_; // The best in the cases that are watched.
    Scored best_;   // The best in all of them.
    double mendable_ = 0;
    double temperature_ = 0;
    int movesSinceSolve_ = 0;
    double stress_ = 0;
    double anchorStress_ = 0;
    double sinceLinearized_ = 0; // A share of the walk.
    double strain_ = 0;          // How far the walk has come since the last exact solve.
    work::Size size_;
};

} // namespace

Scored anneal(Evaluator& evaluator, const Cooling& cooling, Penalty& penalty, Budget& budget, Random& random,
              const std::function<void(const Score&)>& onBetter) {
    return Annealer(evaluator, cooling, penalty, budget, random, onBetter).run();
}

} // namespace pipewright::search
