#pragma once

#include "design/tree/cost_curve.h"
#include "graph/forest.h"

namespace pipewright {

/// One way for water to pass a link, away from the source.
struct LinkOption {
    double loss = 0;
    double cost = 0;                            // In the design's total.
    HeadRange allowed{-kUnlimited, kUnlimited}; // At the end nearer the source.
    int pipeOption = kNone;                     // Its place in the link's pipe decision.
};

/// A node with the link that feeds it. For a source, `lift` is its head and there is no link.
struct Branch {
    double flow = 0;                 // Away from the source.
    int decision = kNone;            // Among the problem's pipes or, with a lift, its pumps or sources.
    std::vector<LinkOption> options; // Where there is no lift.
    std::optional<Lift> lift;
    double cap = kUnlimited; // The head that a pressure-reducing valve lets through.
    HeadRange reach;         // The heads within its limits that some design gives the node.
};

/// A branched network with its flows, and so the loss of each choice, worked out.
struct TreeModel {
    Forest forest;
    std::vector<Branch> branches; // By node.
};

/// The problem must be one that the tree method takes, and must outlive the model.
TreeModel makeTreeModel(const Problem& problem);

} // namespace pipewright
