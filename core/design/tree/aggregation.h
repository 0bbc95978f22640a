#pragma once

#include "design/tree/tree_model.h"

namespace pipewright {

/// A choice for each branch of a tree, by node.
struct TreeChoices {
    std::vector<int> options;
    std::vector<double> lifts;
    std::vector<double> heads;
    double cost = 0;
};

struct HeldLift {
    int node = kNone;
    double lift = 0;
};

/// One pass of dynamic programming from the leaves to the sources. Each subtree becomes a curve of cost against head:
/// the curves of a node's children add, and a pipe shifts a curve once for each size.
class Aggregation {
public:
    /// Curves with more pieces than `pieceCount` are thinned, least near `likelyHeads`, which is by node or empty.
    /// The model must outlive this.
    Aggregation(const TreeModel& model, std::size_t pieceCount, std::vector<double> likelyHeads = {});

    /// Returns false if it was stopped.
    bool run(const std::function<bool()>& mustStop);

    /// No design costs less. Infinite if none meets the limits.
    double lowerBound() const { return lowerBound_; }
    bool wasThinned() const { return wasThinned_; }
    /// The number of pieces handled.
    double work() const { return work_; }

    /// Follows the cheapest choices down from the sources. Nothing if no design meets the limits.
    std::optional<TreeChoices> choose(HeldLift held = {}) const;

private:
    struct Switch {
        double from = 0;
        int option = kNone;
    };

    CostCurve seenThroughLink(int node, CostCurve curve);
    void limitSize(int node, CostCurve& curve);

    const TreeModel& model_;
    std::size_t pieceCount_;
    std::vector<double> likelyHeads_;
    std::vector<std::vector<Switch>> switches_; // By node: the best option for each head above it.
    std::map<int, CostCurve> afterLift_;
    double lowerBound_ = 0;
    double work_ = 0;
    bool wasThinned_ = false;
};

} // namespace pipewright
