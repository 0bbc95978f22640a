#pragma once

#include "design/auto/evaluator.h"

namespace pipewright::search {

/// The price of breaking limits, which adapts as a walk goes. The best designs lie on the edge of the feasible set, so
/// it keeps the walk mostly just outside. A junction that fails most of the time gets a price of its own, since
/// raising everyone's to match would freeze the walk.
class Penalty {
public:
    /// `scale` is the mean cost of a pipe. What was learnt on an earlier walk is kept. Call it again whenever
    /// the evaluator watches other cases.
    void prepare(const Evaluator& evaluator, double scale);
    /// The fires and bursts that the last walk watched.
    std::vector<CaseId> incidents() const;

    /// The price of a metre of violation, and the factor on it at each node of a load case.
    double weight() const { return weight_; }
    std::span<const double> emphasis(int loadCase) const { return emphasis_[loadCase]; }

    /// What the emphasised junctions add to a design's violation.
    double stress(const Evaluator& evaluator, const std::vector<Hydraulics>& states) const;

    /// `progress` is the share of the walk that has passed since the last call, and `shortfall` by how much less of
    /// that was feasible than is wanted.
    void adaptWeight(double shortfall, double progress, double scale);
    void adaptEmphasis(const Evaluator& evaluator, double progress);

private:
    struct Junction {
        int loadCase = 0;
        int node = 0;
    };

    double weight_ = 0;
    std::vector<CaseId> cases_;
    std::vector<std::vector<double>> emphasis_;
    std::vector<Junction> emphasised_;
    bool waitsForEmphasis_ = false;
};

} // namespace pipewright::search
