#include "design/auto/linear/response.h"

#include <algorithm>

namespace pipewright::search {

void Response::update(SteadySolver& solver) {
    factors_ = solver.linearization();
    if (rowOfNode_.empty()) {
        learnPattern();
    }
    invertOnPattern();
}

void Response::learnPattern() {
    for (const int row : factors_.rowOfNode) {
        rowOfNode_.push_back(row == kNone ? sourceRow() : row);
    }
    for (int j = 0; j < sourceRow(); ++j) {
        const std::size_t count = factors_.columnStart[j + 1] - factors_.columnStart[j];
        columnOfEntry_.insert(columnOfEntry_.end(), count, j);
        updateSize_ += count * count;
    }
    inverseDiagonal_.resize(sourceRow() + 1);
    inverseLower_.resize(columnOfEntry_.size());
    entryOfRow_.assign(sourceRow(), kNone);
}

/// Takahashi's recurrence: with A = L·D·Lᵀ, its inverse is Z = D⁻¹·L⁻¹ + (I − Lᵀ)·Z.
/// Taken only where L has entries, it costs about as much as one factorisation.
void Response::invertOnPattern() {
    const auto& start = factors_.columnStart;
    const auto& rows = factors_.rowIndex;
    const auto& lower = factors_.lower;
    for (int j = sourceRow() - 1; j >= 0; --j) {
        const int first = start[j];
        const int last = start[j + 1];
        for (int e = first; e < last; ++e) {
            inverseLower_[e] = -lower[e] * inverseDiagonal_[rows[e]];
            entryOfRow_[rows[e]] = e;
        }
        // Rows ascend, so the column of the last one holds none of the others.
        for (int e = first; e < last - 1; ++e) {
            for (int below = start[rows[e]]; below < start[rows[e] + 1]; ++below) {
                if (const int other = entryOfRow_[rows[below]]; other >= first && other < last) {
                    inverseLower_[other] -= lower[e] * inverseLower_[below];
                    inverseLower_[e] -= lower[other] * inverseLower_[below];
                }
            }
        }
        double diagonal = factors_.inversePivot[j];
        for (int e = first; e < last; ++e) {
            diagonal -= lower[e] * inverseLower_[e];
            entryOfRow_[rows[e]] = kNone;
        }
        inverseDiagonal_[j] = diagonal;
    }
}

EndResponse Response::across(LinkEnds ends) const {
    const int from = rowOf(ends.from);
    const int to = rowOf(ends.to);
    const auto [column, row] = std::minmax(from, to);
    double mutual = 0;
    if (row != sourceRow()) {
        int entry = factors_.columnStart[column];
        while (factors_.rowIndex[entry] != row) {
            ++entry;
        }
        mutual = inverseLower_[entry];
    }
    constexpr double kLeastResistance = 1e-9; // Between two sources there is none.
    const double resistance = std::max(inverseDiagonal_[from] + inverseDiagonal_[to] - 2 * mutual, kLeastResistance);
    return {resistance, (inverseDiagonal_[from] - mutual) / resistance};
}

void Response::solve(std::span<double> values) const {
    const Triangle factor = triangle();
    for (int j = 0; j < sourceRow(); ++j) {
        // Inflows at a few nodes reach few rows on the way up.
        if (const double value = values[j]; value != 0) {
            for (int e = factors_.columnStart[j]; e < factors_.columnStart[j + 1]; ++e) {
                values[factor.rows[e]] -= factor.values[e] * value;
            }
            values[j] = value * factor.inversePivots[j];
        }
    }
    for (std::size_t e = factor.values.size(); e-- > 0;) {
        values[factor.columns[e]] -= factor.values[e] * values[factor.rows[e]];
    }
    values.back() = 0;
}

void Response::solve(std::span<Lanes> values) const {
    solveLanes(triangle(), values);
    values.back() = {};
}

} // namespace pipewright::search
