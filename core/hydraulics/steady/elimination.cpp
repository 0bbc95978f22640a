#include "hydraulics/steady/elimination.h"

#include "hydraulics/steady/ordering.h"

#include <algorithm>
#include <numeric>

namespace pipewright {
namespace {

constexpr int kLongestShortColumn = 12;

void adoptOrder(Elimination& plan, std::vector<int> order) {
    plan.nodeOfColumn = std::move(order);
    for (int column = 0; column < plan.columnCount(); ++column) {
        plan.columnOfNode[plan.nodeOfColumn[column]] = column;
    }
}

/// Calls visit(row, column) for each entry of the factor, row by row, and returns the elimination tree.
template <class Visit> std::vector<int> visitEntries(const Topology& topology, const Elimination& plan, Visit visit) {
    std::vector<int> parent(plan.columnCount(), kNone);
    std::vector<int> lastRow(plan.columnCount(), kNone);
    for (int row = 0; row < plan.columnCount(); ++row) {
        for (const Incidence step : topology.around(plan.nodeOfColumn[row])) {
            int column = plan.columnOfNode[step.neighbour];
            for (; column != kNone && column < row && lastRow[column] != row; column = parent[column]) {
                if (parent[column] == kNone) {
                    parent[column] = row;
                }
                lastRow[column] = row;
                visit(row, column);
            }
        }
    }
    return parent;
}

/// Sorts the short columns by their height in the elimination tree, which keeps the fill and makes neighbours
/// independent of each other. Sets the order and the columns' starts, and returns how many columns are short.
int arrangeColumns(const Topology& topology, Elimination& plan) {
    const int size = plan.columnCount();
    std::vector<int> length(size);
    const std::vector<int> parent = visitEntries(topology, plan, [&](int, int column) { ++length[column]; });

    const int longHeight = size; // Above every short column. A long column's ancestors count as long.
    std::vector<int> height(size);
    std::vector<int> key(size);
    for (int column = 0; column < size; ++column) {
        const bool isLong = length[column] > kLongestShortColumn || height[column] == longHeight;
        if (parent[column] != kNone) {
            height[parent[column]] = std::max(height[parent[column]], isLong ? longHeight : height[column] + 1);
        }
        key[column] = isLong ? kNone : height[column] * (kLongestShortColumn + 1) + length[column];
    }
    const int longKey = size == 0 ? 0 : *std::max_element(key.begin(), key.end()) + 1;
    std::replace(key.begin(), key.end(), kNone, longKey);

    std::vector<int> next(longKey + 2); // A counting sort, which is stable.
    for (const int value : key) {
        ++next[value + 1];
    }
    std::partial_sum(next.begin(), next.end(), next.begin());
    const int shortCount = next[longKey];
    std::vector<int> order(size);
    plan.columnStart.assign(size + 1, 0);
    for (int column = 0; column < size; ++column) {
        const int place = next[key[column]]++;
        order[place] = plan.nodeOfColumn[column];
        plan.columnStart[place + 1] = length[column];
    }
    std::partial_sum(plan.columnStart.begin(), plan.columnStart.end(), plan.columnStart.begin());
    adoptOrder(plan, std::move(order));
    return shortCount;
}

int entryAt(const Elimination& plan, int row, int column) {
    const auto rows = plan.rowOfEntry.begin();
    return static_cast<int>(
        std::lower_bound(rows + plan.columnStart[column], rows + plan.columnStart[column + 1], row) - rows);
}

void planShortColumn(Elimination& plan, int column) {
    if (plan.runs.empty() || plan.runs.back().length != plan.lengthOf(column)) {
        plan.runs.push_back({column, column, plan.lengthOf(column)});
    }
    ++plan.runs.back().end;
    const int end = plan.columnStart[column + 1];
    for (int first = plan.columnStart[column]; first < end; ++first) {
        for (int second = first + 1; second < end; ++second) {
            plan.pairTargets.push_back(entryAt(plan, plan.rowOfEntry[second], plan.rowOfEntry[first]));
        }
    }
}

void planLongColumn(Elimination& plan, int column) {
    const bool continuesBlock = !plan.blocks.empty() && plan.lengthOf(column - 1) == plan.lengthOf(column) + 1 &&
                                plan.rowOfEntry[plan.columnStart[column - 1]] == column;
    if (!continuesBlock) {
        plan.blocks.push_back({column, column});
    }
    ++plan.blocks.back().end;
    plan.longestColumn = std::max(plan.longestColumn, plan.lengthOf(column));
}

} // namespace

Elimination::Elimination(const Topology& topology) : columnOfNode(topology.nodeCount(), kNone) {
    adoptOrder(*this, fillReducingOrder(topology));
    const int shortCount = arrangeColumns(topology, *this);

    rowOfEntry.resize(entryCount());
    nodeOfEntry.resize(entryCount());
    std::vector<int> next = columnStart;
    visitEntries(topology, *this, [&](int row, int column) {
        rowOfEntry[next[column]] = row;
        nodeOfEntry[next[column]++] = nodeOfColumn[row];
    });

    for (int column = 0; column < columnCount(); ++column) {
        (column < shortCount ? planShortColumn : planLongColumn)(*this, column);
    }

    slotOfLink.reserve(topology.linkCount());
    for (const auto [from, to] : topology.ends()) {
        const auto [column, row] = std::minmax(columnOfNode[from], columnOfNode[to]);
        slotOfLink.push_back(column != kNone ? entryAt(*this, row, column)
                                             : entryCount() + (topology.isSource(from) ? to : from));
    }
}

} // namespace pipewright
