#pragma once

#include "hydraulics/steady/elimination.h"

namespace pipewright {

/// Solves A·rise = inflow, where A holds the conductances between junctions and from junctions to fixed heads.
///
/// This is a Cholesky factorisation, A = L·D·Lᵀ, in which each pivot is found as the sum of the conductances that
/// still meet at its junction. Nothing is subtracted, so pivots stay positive and accurate although open valves and
/// closed pipes differ by fifteen orders of magnitude.
class HeadMatrix {
public:
    /// The plan must outlive the matrix and its copies.
    explicit HeadMatrix(const Elimination& plan);

    /// Zeroes the conductances and returns them, to be added to at Elimination::slotOfLink.
    double* clear();
    /// Adds a conductance from a junction to a fixed head.
    void ground(int node, double conductance) { weight_[plan_->entryCount() + node] += conductance; }

    /// Both arrays are by node. It uses up `inflow`, and leaves the rise at sources alone.
    void solve(double* inflow, double* rise);
    /// The same for other inflows, with the factor that solve() left.
    void solveAgain(double* inflow, double* rise) const;

    std::span<const double> lower() const { return lower_; }
    std::span<const double> inversePivots() const { return inversePivot_; }

private:
    void updateBeyond(Elimination::Block block);
    void addBlockUpdate(Elimination::Block columns, int length, double* sum) const;

    const Elimination* plan_;
    std::vector<double> weight_; // The conductance of each entry, then that of each node to ground.
    std::vector<double> lower_;
    std::vector<double> inversePivot_;
    std::vector<double> update_;
};

} // namespace pipewright
