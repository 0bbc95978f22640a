#include "targets/newton.h"

#include <Eigen/LU>
#include <algorithm>

namespace pipewright {
namespace {

using Eigen::MatrixXd;
using Eigen::VectorXd;

/// In typical changes of a target for one of an unknown: above rounding, and far below any useful effect.
constexpr double kNoInfluence = 1e-7;
/// A valve's pivot below this is rounding. Even behind a pipe as tight as a closed one it is far larger.
constexpr double kLeastValvePivot = 1e-12;
/// An unknown is paired with the target that is listed with it, if no other is moved clearly more.
constexpr double kNearlyStrongest = 0.99;

/// Takes scaled influences. Rows and columns are evened out first, so that only directions are compared.
void findPowerlessPair(MatrixXd influence, NewtonStep& step) {
    influence = (influence.array().abs() < kNoInfluence).select(0, influence);
    const Eigen::Index size = influence.rows();
    for (Eigen::Index i = 0; i < size; ++i) {
        influence.row(i) /= std::max(influence.row(i).cwiseAbs().maxCoeff(), kNoInfluence);
    }
    for (Eigen::Index j = 0; j < size; ++j) {
        influence.col(j) /= std::max(influence.col(j).cwiseAbs().maxCoeff(), kNoInfluence);
        Eigen::Index strongest = 0;
        influence.col(j).cwiseAbs().maxCoeff(&strongest);
        step.targetOfUnknown.push_back(static_cast<int>(std::abs(influence(j, j)) > kNearlyStrongest ? j : strongest));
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

NewtonStep solveForUnknowns(const MatrixXd& influences, const VectorXd& misses, const VectorXd& scales) {
    const Eigen::Index own = scales.size();
    const Eigen::Index added = misses.size() - own;
    // The user's columns and the misses, from which the unknowns that valves and pumps add are eliminated.
    MatrixXd columns(own + added, own + 1);
    columns << influences.leftCols(own) * scales.asDiagonal(), misses;
    MatrixXd followers = columns.bottomRows(added);
    if (added > 0) {
        const Eigen::FullPivLU<MatrixXd> factors(influences.bottomRightCorner(added, added));
        if (factors.matrixLU().diagonal().cwiseAbs().minCoeff() < kLeastValvePivot) {
            return {};
        }
        followers = factors.solve(MatrixXd(followers));
    }
    const MatrixXd reduced = columns.topRows(own) - influences.topRightCorner(own, added) * followers;
    if (!reduced.allFinite()) {
        return {};
    }
    NewtonStep step;
    findPowerlessPair(reduced.leftCols(own), step);
    if (!step.powerless) {
        const VectorXd scaled = -Eigen::FullPivLU<MatrixXd>(reduced.leftCols(own)).solve(MatrixXd(reduced.col(own)));
        step.change.resize(own + added);
        step.change << scaled.cwiseProduct(scales), -followers.leftCols(own) * scaled - followers.col(own);
    }
    return step;
}

} // namespace pipewright
