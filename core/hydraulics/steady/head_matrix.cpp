#include "hydraulics/steady/head_matrix.h"

#include <algorithm>
#include <array>
#include <type_traits>

namespace pipewright {
namespace {

/// Calls `work` with a column's length, as a constant if it is a common one, so that the loops over it unroll.
template <class Work> [[gnu::always_inline]] inline void withLength(int length, Work work) {
    switch (length) {
    case 1:
        return work(std::integral_constant<int, 1>{});
    case 2:
        return work(std::integral_constant<int, 2>{});
    case 3:
        return work(std::integral_constant<int, 3>{});
    case 4:
        return work(std::integral_constant<int, 4>{});
    default:
        return work(length);
    }
}

struct FactorArrays {
    const int* nodeOfColumn;
    const int* nodeOfEntry;
    double* weight;
    double* ground;
    double* lower;
    double* inversePivot;
    double* inflow;
    double* rise;

    /// Removes a junction, sharing its inflow and its ground among its neighbours by their conductances.
    [[gnu::always_inline]] void pivot(int column, int first, int length) const {
        const int node = nodeOfColumn[column];
        const double ownGround = ground[node];
        const double ownInflow = inflow[node];
        double sum = ownGround;
        for (int k = 0; k < length; ++k) {
            sum += weight[first + k];
        }
        const double inverse = 1 / sum;
        inversePivot[column] = inverse;
        rise[node] = ownInflow * inverse;
        for (int k = 0; k < length; ++k) {
            const double share = weight[first + k] * inverse;
            const int neighbour = nodeOfEntry[first + k];
            lower[first + k] = -share;
            ground[neighbour] += share * ownGround;
            inflow[neighbour] += share * ownInflow;
        }
    }

    /// Joins each two neighbours of a removed junction by the conductance that ran through it.
    [[gnu::always_inline]] void joinNeighbours(int first, int length, const int*& target) const {
        for (int k = 0; k < length; ++k) {
            const double factor = lower[first + k];
            for (int other = k + 1; other < length; ++other) {
                weight[*target++] -= factor * weight[first + other];
            }
        }
    }

    [[gnu::always_inline]] void substitute(int column, int first, int length) const {
        double value = rise[nodeOfColumn[column]];
        for (int k = length - 1; k >= 0; --k) {
            value -= lower[first + k] * rise[nodeOfEntry[first + k]];
        }
        rise[nodeOfColumn[column]] = value;
    }
};

} // namespace

HeadMatrix::HeadMatrix(const Elimination& plan)
    : plan_(&plan), weight_(plan.entryCount() + plan.columnOfNode.size()), lower_(plan.entryCount()),
      inversePivot_(plan.columnCount()), update_(plan.longestColumn) {}

double* HeadMatrix::clear() {
    std::fill(weight_.begin(), weight_.end(), 0.0);
    return weight_.data();
}

void HeadMatrix::solve(double* inflow, double* rise) {
    const Elimination& plan = *plan_;
    const FactorArrays arrays{plan.nodeOfColumn.data(),
                              plan.nodeOfEntry.data(),
                              weight_.data(),
                              weight_.data() + plan.entryCount(),
                              lower_.data(),
                              inversePivot_.data(),
                              inflow,
                              rise};
    const int* start = plan.columnStart.data();
    const int* target = plan.pairTargets.data();
    for (const Elimination::Run run : plan.runs) {
        withLength(run.length, [&](auto length) {
            for (int column = run.begin; column < run.end; ++column) {
                arrays.pivot(column, start[column], length);
                arrays.joinNeighbours(start[column], length, target);
            }
        });
    }
    for (const Elimination::Block block : plan.blocks) {
        for (int column = block.begin; column < block.end; ++column) {
            addBlockUpdate({block.begin, column}, plan.lengthOf(column), weight_.data() + start[column]);
            arrays.pivot(column, start[column], plan.lengthOf(column));
        }
        updateBeyond(block);
    }

    const int shortCount = plan.runs.empty() ? 0 : plan.runs.back().end;
    for (int column = plan.columnCount() - 1; column >= shortCount; --column) {
        arrays.substitute(column, start[column], plan.lengthOf(column));
    }
    for (std::size_t left = plan.runs.size(); left > 0; --left) {
        const Elimination::Run run = plan.runs[left - 1];
        withLength(run.length, [&](auto length) {
            for (int column = run.end - 1; column >= run.begin; --column) {
                arrays.substitute(column, start[column], length);
            }
        });
    }
}

void HeadMatrix::solveAgain(double* inflow, double* rise) const {
    const Elimination& plan = *plan_;
    for (int column = 0; column < plan.columnCount(); ++column) {
        for (int entry = plan.columnStart[column]; entry < plan.columnStart[column + 1]; ++entry) {
            inflow[plan.nodeOfEntry[entry]] -= lower_[entry] * inflow[plan.nodeOfColumn[column]];
        }
    }
    for (int column = plan.columnCount() - 1; column >= 0; --column) {
        double value = inflow[plan.nodeOfColumn[column]] * inversePivot_[column];
        for (int entry = plan.columnStart[column]; entry < plan.columnStart[column + 1]; ++entry) {
            value -= lower_[entry] * rise[plan.nodeOfEntry[entry]];
        }
        rise[plan.nodeOfColumn[column]] = value;
    }
}

/// Joins the neighbours that a finished block leaves behind.
void HeadMatrix::updateBeyond(Elimination::Block block) {
    const int* rows = plan_->rowOfEntry.data();
    const int end = plan_->columnStart[block.end];
    for (int entry = plan_->columnStart[block.end - 1]; entry + 1 < end; ++entry) {
        const int length = end - entry - 1;
        std::fill_n(update_.begin(), length, 0.0);
        addBlockUpdate(block, length, update_.data());
        int target = plan_->columnStart[rows[entry]];
        for (int k = 0; k < length; ++k, ++target) {
            while (rows[target] != rows[entry + 1 + k]) {
                ++target;
            }
            weight_[target] += update_[k];
        }
    }
}

/// Adds what `columns` put between their last `length` rows and the row before those.
void HeadMatrix::addBlockUpdate(Elimination::Block columns, int length, double* __restrict sum) const {
    const auto tail = [&](int column) { return weight_.data() + plan_->columnStart[column + 1] - length; };
    const auto factor = [&](int column) { return lower_[plan_->columnStart[column + 1] - length - 1]; };
    int column = columns.begin;
    for (; column + 4 <= columns.end; column += 4) {
        const std::array tails{tail(column), tail(column + 1), tail(column + 2), tail(column + 3)};
        const std::array factors{factor(column), factor(column + 1), factor(column + 2), factor(column + 3)};
        for (int k = 0; k < length; ++k) {
            sum[k] -= (factors[0] * tails[0][k] + factors[1] * tails[1][k]) +
                      (factors[2] * tails[2][k] + factors[3] * tails[3][k]);
        }
    }
    for (; column < columns.end; ++column) {
        const double* values = tail(column);
        const double scale = factor(column);
        for (int k = 0; k < length; ++k) {
            sum[k] -= scale * values[k];
        }
    }
}

} // namespace pipewright
