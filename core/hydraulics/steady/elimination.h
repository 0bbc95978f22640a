#pragma once

#include "hydraulics/steady/topology.h"

namespace pipewright {

/// The plan for factoring a network's matrix, made once: the order of the junctions and where each number goes.
///
/// Short columns come first, and nearly all columns of a water network are short. They follow a list of precomputed
/// addresses, in an order that lets the processor overlap them. The long columns of a dense mesh are taken in blocks.
struct Elimination {
    explicit Elimination(const Topology& topology);

    /// Consecutive short columns with the same number of entries.
    struct Run {
        int begin;
        int end;
        int length;
    };

    /// Consecutive long columns, each with the rows of the one before it but for the first.
    struct Block {
        int begin;
        int end;
    };

    int columnCount() const { return static_cast<int>(nodeOfColumn.size()); }
    int entryCount() const { return columnStart.back(); }
    int lengthOf(int column) const { return columnStart[column + 1] - columnStart[column]; }

    std::vector<int> nodeOfColumn;
    std::vector<int> columnOfNode; // kNone for a source.
    std::vector<int> columnStart;
    std::vector<int> rowOfEntry;
    std::vector<int> nodeOfEntry;
    std::vector<int> slotOfLink; // An entry, or entryCount() plus the node that the link ties to a source.
    std::vector<Run> runs;
    std::vector<int> pairTargets; // For each pair of entries of each short column, the entry that it adds to.
    std::vector<Block> blocks;
    int longestColumn = 0;
};

} // namespace pipewright
