#include "hydraulics/steady/ordering.h"

#include <Eigen/OrderingMethods>
#include <algorithm>

namespace pipewright {

std::vector<int> fillReducingOrder(const Topology& topology) {
    std::vector<int> junctions;
    std::vector<int> position(topology.nodeCount(), kNone);
    for (int node = 0; node < topology.nodeCount(); ++node) {
        if (!topology.isSource(node)) {
            position[node] = static_cast<int>(junctions.size());
            junctions.push_back(node);
        }
    }
    const int size = static_cast<int>(junctions.size());
    if (size < 3) {
        return junctions;
    }

    Eigen::SparseMatrix<float> pattern(size, size);
    pattern.reserve(size + topology.linkCount());
    std::vector<int> rows;
    for (int column = 0; column < size; ++column) {
        rows.assign(1, column);
        for (const Incidence step : topology.around(junctions[column])) {
            if (position[step.neighbour] > column) {
                rows.push_back(position[step.neighbour]);
            }
        }
        std::sort(rows.begin(), rows.end());
        rows.erase(std::unique(rows.begin(), rows.end()), rows.end());
        pattern.startVec(column);
        for (const int row : rows) {
            pattern.insertBack(row, column) = 1;
        }
    }
    pattern.finalize();

    Eigen::AMDOrdering<int>::PermutationType permutation;
    Eigen::AMDOrdering<int>()(pattern.selfadjointView<Eigen::Lower>(), permutation);
    std::vector<int> order(size);
    for (int step = 0; step < size; ++step) {
        order[step] = junctions[permutation.indices()[step]];
    }
    return order;
}

} // namespace pipewright
