#include "targets/bordered_system.h"

#include <Eigen/LU>
#include <Eigen/SparseLU>
#include <algorithm>

namespace pipewright {
namespace {

using Eigen::MatrixXd;
using Eigen::VectorXd;

constexpr double kNoInfluence = 1e-7;

int largestOf(const VectorXd& vector) {
    Eigen::Index position = 0;
    vector.cwiseAbs().maxCoeff(&position);
    return static_cast<int>(position);
}

/// Takes scaled influences. Rows and columns are evened out first, so that only directions are compared.
void findPowerlessPair(MatrixXd influence, NewtonStep& step) {
    influence = (influence.array().abs() < kNoInfluence).select(0, influence);
    const Eigen::Index size = influence.rows();
    for (Eigen::Index i = 0; i < size; ++i) {
        influence.row(i) /= std::max(influence.row(i).cwiseAbs().maxCoeff(), kNoInfluence);
    }
    for (Eigen::Index j = 0; j < size; ++j) {
        influence.col(j) /= std::max(influence.col(j).cwiseAbs().maxCoeff(), kNoInfluence);
        step.targetOfUnknown.push_back(std::abs(influence(j, j)) > 0.99 ? static_cast<int>(j)
                                                                        : largestOf(influence.col(j)));
    }
    Eigen::FullPivLU<MatrixXd> factors(influence);
    factors.setThreshold(kNoInfluence);
    if (factors.rank() < size) {
        // Full pivoting leaves for last the row and the column that add nothing to the others.
        const Eigen::VectorXi& placeOfRow = factors.permutationP().indices();
        const auto target =
            static_cast<int>(std::find(placeOfRow.begin(), placeOfRow.end(), size - 1) - placeOfRow.begin());
        step.powerless = {target, factors.permutationQ().indices()[size - 1]};
        step.isDependent = influence(target, step.powerless->unknown) != 0;
    }
}

} // namespace

NewtonStep solveBordered(const BorderedSystem& system, const std::vector<double>& targetScales,
                         const std::vector<double>& unknownScales) {
    const int border = system.border;
    const int inner = static_cast<int>(system.residuals.size()) - border;
    // The last column of `columns` and of `corner` is the right-hand side.
    MatrixXd columns = MatrixXd::Zero(inner, border + 1);
    MatrixXd corner = MatrixXd::Zero(border, border + 1);
    columns.col(border) = -Eigen::Map<const VectorXd>(system.residuals.data(), inner);
    corner.col(border) = -Eigen::Map<const VectorXd>(system.residuals.data() + inner, border);
    std::vector<Eigen::Triplet<double>> triplets;
    for (const auto& [row, column, value] : system.terms) {
        if (column >= inner) {
            (row < inner ? columns(row, column - inner) : corner(row - inner, column - inner)) += value;
        } else if (row < inner) {
            triplets.emplace_back(row, column, value);
        }
    }
    Eigen::SparseMatrix<double> hydraulics(inner, inner);
    hydraulics.setFromTriplets(triplets.begin(), triplets.end());
    const Eigen::SparseLU<Eigen::SparseMatrix<double>> factors(hydraulics);
    if (factors.info() != Eigen::Success) {
        return {};
    }
    const MatrixXd responses = factors.solve(columns);
    for (const auto& [row, column, value] : system.terms) {
        if (row >= inner && column < inner) {
            corner.row(row - inner) -= value * responses.row(column);
        }
    }
    if (!corner.allFinite()) {
        return {};
    }
    for (int i = 0; i < border; ++i) {
        corner.row(i) /= targetScales[i];
        corner.col(i) *= unknownScales[i];
    }

    NewtonStep step;
    const MatrixXd influence = corner.leftCols(border);
    findPowerlessPair(influence, step);
    if (step.powerless) {
        return step;
    }
    const VectorXd rightSide = corner.col(border);
    const VectorXd scaled = Eigen::FullPivLU<MatrixXd>(influence).solve(rightSide);
    step.change.assign(responses.col(border).begin(), responses.col(border).end());
    for (int j = 0; j < border; ++j) {
        step.change.push_back(scaled[j] * unknownScales[j]);
        Eigen::Map<VectorXd>(step.change.data(), inner) -= step.change.back() * responses.col(j);
    }
    return step;
}

} // namespace pipewright
