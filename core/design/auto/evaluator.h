#pragma once

#include "design/auto/active_case.h"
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

struct CostSlopes {
    double byHead = 0;
    double byFlow = 0;
};

struct CaseTrial {
    double violation = kUnlimited;
    double slack = -kUnlimited; // Metres at the junction that is nearest its limit.
    int worstNode = kNone;
    int steps = 0;
};

/// Holds one candidate and scores it on the full hydraulics. Changes are cheap, and reach the solvers at solve().
/// Its load cases are the steady loadings, and then the few fires and bursts that it has been told to watch (scan.h).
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
    SteadySolver& solver(int loadCase) { return cases_[loadCase].solver; }
    AnalysisStatus status() const { return status_; }
    Design design() const;
    /// Newton steps so far, over all load cases.
    std::int64_t iterations() const { return iterations_; }

    int caseCount() const { return static_cast<int>(cases_.size()); }
    const ActiveCase& loadCase(int position) const { return cases_[position]; }
    const ActiveLimits& limits(int loadCase) const { return cases_[loadCase].limits; }

    /// The fires and bursts among its load cases. It must be solved again after they change.
    std::vector<CaseId> watched() const;
    void watch(std::span<const CaseId> incidents);
    /// Solves the loadings that have fires or bursts, without them, for the candidate of the last solve.
    bool prepareTrials();
    /// Solves one fire or burst from there, and leaves its own load cases alone.
    CaseTrial tryCase(const CaseId& id, double accuracy);

private:
    template <class Visitor> void forEachShare(int pipe, Visitor visit) const;
    void sumPipeCost();
    template <class Visitor> void forEachCase(Visitor visit);
    void updateLimits(int pipe);
    void updatePressureClass(int node);
    void sendPipe(int pipe);
    void sendSplits(ActiveCase& loadCase, const Hydraulics& state);
    void sendHeads(ActiveCase& loadCase, bool setsDuties);
    bool solveCase(ActiveCase& loadCase, Hydraulics& state, double accuracy);
    const Supply& supplyIn(int loading);
    void branchOff(CaseId id, ActiveCase& loadCase);

    const SearchSpace& space_;
    Candidate candidate_;
    std::vector<int> sentOptions_; // What the solvers hold; kNone for a split pipe.
    std::vector<ActiveCase> cases_;
    std::vector<Hydraulics> states_;
    int steadyCount_ = 0;
    // By loading with fires or bursts: the case without them, from which they branch off, and what its pipes join.
    struct Trunk {
        ActiveCase calm;
        Hydraulics state;
        std::optional<Supply> supply; // Dropped whenever a pipe is laid or left out.
    };
    std::map<int, Trunk> trunks_;
    bool supplyHasChanged_ = false;
    std::optional<ActiveCase> trial_;
    Hydraulics trialState_;
    double pipeCost_ = 0;
    AnalysisStatus status_ = AnalysisStatus::Ok;
    std::int64_t iterations_ = 0;
};

} // namespace pipewright::search
