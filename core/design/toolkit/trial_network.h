#pragma once

#include "design/toolkit/candidate.h"
#include "hydraulics/steady/steady_solver.h"

namespace pipewright {

/// How a design between sizes becomes one of whole sizes.
enum class Rounding { Nearest, Up };

struct Trial {
    double violation = 0;        // The sum of the misses, each as a share of its limit.
    double squaredViolation = 0; // The sum of their squares.
    double headCost = 0;         // What the pumps and the sources add to the total.
    std::vector<DutyPoint> duties;
    bool solved = true;

    bool feasible() const { return violation == 0; }
};

/// The problem's network, ready to be solved in full for one trial design after another. It takes any diameter, as
/// the published methods need; the automatic search has a faster Evaluator that takes only those on offer.
class TrialNetwork {
public:
    /// Starts with the amplest candidate. The problem must outlive it.
    explicit TrialNetwork(const Problem& problem);

    /// The option need not be on offer: its diameter may lie between sizes.
    void setPipe(int decision, const PipeOption& option);
    /// A pump that follows the network takes the head that it needs instead.
    void setHead(int decision, double head);
    /// Its pipes must be whole.
    void set(const Candidate& candidate);
    const std::vector<HeadDecision>& headDecisions() const { return decisions_; }

    /// Solves each loading and tests every limit.
    Trial solve();
    /// The first loading as last solved. The problem's nodes and links come first.
    HydraulicState state() const { return solvers_.front().state(); }

private:
    struct Laid {
        int link = kNone; // The pipe itself, or its twin.
        PipeOption option;
    };

    void findDuties(Trial& trial) const;
    void testLimits(const SteadySolver& solver, const LoadCase& loadCase, Trial& trial) const;

    const Problem& problem_;
    std::vector<SteadySolver> solvers_; // One for each loading, so that each starts from its own last solution.
    std::vector<Laid> laid_;
    std::vector<HeadDecision> decisions_;
    std::vector<double> heads_;
};

} // namespace pipewright
