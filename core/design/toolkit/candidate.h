#pragma once

#include "design/problem.h"

#include <span>

// The one form of a design that searches work on: positions and numbers, where a Design has IDs and names.
namespace pipewright {

/// A pump head or a source level that is to be chosen. It points into its problem.
struct HeadDecision {
    const PumpDecision* pump = nullptr;
    const SourceDecision* source = nullptr;
    double least = 0;
    double most = 0;
    /// The network sets a pump's head if its flow is fixed and both of its ends have a source without it. In the first
    /// loading such a pump is just a flow from one end to the other.
    bool followsNetwork = false;

    bool isFree() const { return !followsNetwork && most > least; }
};

/// The problem's pumps, then its sources.
std::vector<HeadDecision> headDecisions(const Problem& problem);

/// The part of a pipe's length that is built one way.
struct Share {
    int option = 0;
    double fraction = 0;
    bool operator==(const Share&) const = default;
};

struct Candidate {
    std::vector<int> options;                 // By pipe decision. For a split pipe, that of its longest segment.
    std::vector<double> heads;                // By head decision.
    std::map<int, std::vector<Share>> splits; // The segments of split pipes, from the first node.
    bool operator==(const Candidate&) const = default;

    void setShares(int pipe, std::vector<Share> shares);
    template <class Visitor> void forEachShare(int pipe, Visitor visit) const {
        if (const auto split = splits.find(pipe); split != splits.end()) {
            std::ranges::for_each(split->second, visit);
        } else {
            visit(Share{options[pipe], 1});
        }
    }
};

/// The last option of each pipe, and the highest heads.
Candidate amplestCandidate(const Problem& problem);

/// What the design leaves open, or asks for in vain, is taken from the amplest candidate.
Candidate candidateOf(const Problem& problem, const Design& design);

/// `duties` goes by pump decision, since a pump's flow, and at times its head, follow from the hydraulics.
Design designOf(const Problem& problem, const Candidate& candidate, std::span<const DutyPoint> duties);

} // namespace pipewright
