#pragma once

#include "design/auto/evaluator.h"
#include "graph/forest.h"

namespace pipewright::search {

/// Prices the best sizes for a spanning forest that carries given flows, by dynamic programming on a grid of heads.
/// It is approximate, and fast enough to search forests with: a subtree that has not changed is not priced again.
class TreePricer {
public:
    /// Sources, pumps and valves keep the heads that they have in `reference`.
    TreePricer(const SearchSpace& space, int loadCase, Hydraulics reference);

    /// The cost of the forest's links, with a steep price on each limit that they cannot meet.
    double price(const Forest& forest, std::span<const double> flows);
    /// Sets the options of the links of the forest that was last priced.
    void choose(const Forest& forest, std::span<const double> flows, Candidate& candidate);

    /// Nanoseconds of work since the last call.
    double takeWork() { return std::exchange(work_, 0); }

private:
    struct Way {
        int option = kNone;
        double loss = 0;
        float cost = 0;
        int lastCell = 0; // The highest head at its upper end that its pressure class allows.
    };

    /// The least cost of a node's subtree and the link above it, against the head at the top of that link.
    struct Curve {
        std::uint64_t signature = 0;
        std::vector<float> costs;
    };

    int cellOf(double head) const;
    void listWays(const Forest& forest, int node, std::span<const double> flows);
    void sumSubtree(const Forest& forest, int node);
    void makeCurve(std::vector<float>& costs);

    const SearchSpace& space_;
    const LoadCase& loadCase_;
    int caseIndex_;
    Hydraulics reference_;
    std::vector<PipeLaw> keptLaws_;
    int cells_ = 0;
    double lowestHead_ = 0;
    double step_ = 0;
    double pricePerMetre_ = 0;
    std::vector<std::array<Curve, 2>> curves_; // The latest first. The other spares work when a trial is taken back.
    std::vector<float> subtree_;
    std::vector<Way> ways_;
    std::vector<std::uint64_t> signatures_;
    double work_ = 0;
};

} // namespace pipewright::search
