#pragma once

#include "design/auto/linear/lanes.h"
#include "graph/graph.h"
#include "hydraulics/steady/steady_solver.h"

namespace pipewright::search {

/// How a link's two ends answer a flow that is fed in at its first node and drawn off at its second.
struct EndResponse {
    double resistance = 0; // The head that opens across the link for each unit of that flow.
    double fromShare = 0;  // The part of it by which the first node rises.
};

/// A solved network's answer to small inflows, from the factors of its matrix.
/// Vectors go by row, with one more row at the end that stands for every source and stays zero.
class Response {
public:
    /// Takes the factors of the solver's last solution. They last until the solver is next used.
    void update(SteadySolver& solver);

    int rowOf(int node) const { return rowOfNode_[node]; }
    int sourceRow() const { return static_cast<int>(factors_.inversePivot.size()); }
    double conductance(int link) const { return factors_.conductance[link]; }
    EndResponse across(LinkEnds ends) const;

    /// Turns inflows into changes of head.
    void solve(std::span<double> values) const;
    void solve(std::span<Lanes> values) const;

    /// Multiplications in a solve and in an update, which the search counts as its work.
    std::size_t solveSize() const { return columnOfEntry_.size(); }
    std::size_t updateSize() const { return updateSize_; }

private:
    void learnPattern();
    void invertOnPattern();
    Triangle triangle() const { return {factors_.rowIndex, columnOfEntry_, factors_.lower, factors_.inversePivot}; }

    Linearization factors_;
    std::vector<int> rowOfNode_;
    std::vector<int> columnOfEntry_;
    std::size_t updateSize_ = 0;
    // The inverse matrix, only where the factors have entries.
    std::vector<double> inverseDiagonal_;
    std::vector<double> inverseLower_;
    std::vector<int> entryOfRow_;
};

} // namespace pipewright::search
