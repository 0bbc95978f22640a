#pragma once

#include "design/auto/search_space.h"
#include "hydraulics/steady/steady_solver.h"

namespace pipewright::search {

/// Metres in all. It is well within the verifier's slack at any one junction.
constexpr double kToleratedViolation = 1e-4;
/// The share by which two sums of the same costs may differ.
constexpr double kSameCost = 1e-9;

struct Score {
    double cost = kUnlimited;
    double violation = kUnlimited; // The sum of all misses, in metres. Infinite if the network could not be solved.

    bool solved() const { return violation < kUnlimited; }
    bool feasible() const { return violation <= kToleratedViolation; }
    double energy(double weight) const { return cost + weight * violation; }
    /// A feasible design beats any other; among the rest, the nearer miss wins.
    bool betterThan(const Score& other) const {
        return feasible() && other.feasible() ? cost < other.cost : violation < other.violation;
    }
};

struct Scored {
    Candidate candidate;
    Score score;
};

struct Hydraulics {
    std::vector<double> heads;
    std::vector<double> flows;
};

/// Of a pipe and its twin together.
inline double flowOf(const Pipe& pipe, const Hydraulics& state) {
    return state.flows[pipe.link] + (pipe.twin == kNone ? 0 : state.flows[pipe.twin]);
}

struct CostSlopes {
    double byHead = 0;
    double byFlow = 0;
};

/// One load case's limits for the options now chosen, laid out for vector loops.
struct ActiveLimits {
    std::vector<double> minHead;
    std::vector<double> maxHead;
    std::vector<double> leastFlow;
    std::vector<double> mostFlow;
    std::vector<double> flowWeight;
    bool limitsFlows = false;

    double headExcess(int node, double head) const { return std::max(minHead[node] - head, head - maxHead[node]); }
    double violation(const Hydraulics& state) const;
};

/// Holds one candidate and scores it on the full hydraulics. Changes are cheap, and reach the solvers at solve().
class Evaluator {
public:
    static constexpr double kFine = 1e-6;

    explicit Evaluator(const SearchSpace& space);

    const SearchSpace& space() const { return space_; }
    const Candidate& candidate() const { return candidate_; }
    void setCandidate(const Candidate& candidate);
    void setOption(int pipe, int option);
    void setHead(int decision, double head) { candidate_.heads[decision] = head; }

    double pipeCost() const { return pipeCost_; }

    Score solve(double accuracy = kFine);
    Score solve(const Candidate& candidate);
    /// The score that the candidate would have if these were its hydraulics.
    Score score(const std::vector<Hydraulics>& states) const;
    DutyPoint duty(int decision, const Hydraulics& firstCase) const;
    double headCost(int decision, const DutyPoint& duty) const;

    /// These describe the last solve.
    CostSlopes headCostSlopes(int decision) const;
    const std::vector<Hydraulics>& states() const { return states_; }
    SteadySolver& solver(int loadCase) { return solvers_[loadCase]; }
    AnalysisStatus status() const { return status_; }
    Design design() const;
    /// Newton steps so far, over all load cases.
    std::int64_t iterations() const { return iterations_; }

    const ActiveLimits& limits(int loadCase) const { return limits_[loadCase]; }

private:
    template <class Visitor> void forEachShare(int pipe, Visitor visit) const;
    void sumPipeCost();
    void updateLimits(int pipe);
    void updatePressureClass(int node);
    void sendPipe(int pipe);
    void sendSplits(int loadCase);
    void sendHeads(int loadCase);
    bool solveCase(int loadCase, double accuracy);
    bool cutsOffLimitedNode() const;

    const SearchSpace& space_;
    Candidate candidate_;
    std::vector<int> sentOptions_; // What the solvers hold; kNone for a split pipe.
    std::vector<SteadySolver> solvers_;
    std::vector<ActiveLimits> limits_;
    std::vector<Hydraulics> states_;
    double pipeCost_ = 0;
    AnalysisStatus status_ = AnalysisStatus::Ok;
    std::int64_t iterations_ = 0;
};

} // namespace pipewright::search
